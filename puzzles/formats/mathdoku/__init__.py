"""The formats of MathDoku and Killer Sudoku."""
