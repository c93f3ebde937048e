"""Reading the clues of a black and white nonogram."""
