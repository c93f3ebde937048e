"""How a person meets a puzzle: the commands and the terminal app."""
