"""The app: starting it, fitting it to the terminal, and which screen opens what."""
