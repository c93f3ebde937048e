"""The state of a game or a draft: moves, undo, clock and hint pages. No Textual."""
