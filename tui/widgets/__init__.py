"""Widgets that repaint only what has changed."""
