"""Puzzles on paper: `figure` draws one, `pages` makes room, and `svg` and `pdf` write them."""
