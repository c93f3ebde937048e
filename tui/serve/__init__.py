"""The host: an SSH server that gives each guest the game, in a process of their own."""
