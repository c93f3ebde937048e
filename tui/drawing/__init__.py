"""Boards as characters, for the app and the commands alike."""
