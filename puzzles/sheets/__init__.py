"""Puzzles on paper: `figure` draws one, and `svg` and `pdf` write the drawing."""
