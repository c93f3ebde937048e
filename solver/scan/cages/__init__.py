"""Reading a MathDoku or a Killer Sudoku, with any digits in it."""
