"""Making new MathDoku puzzles."""
