"""The app's commands, and the keys that run them. No Textual."""
