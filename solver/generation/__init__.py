"""What the generators of all puzzles share."""
