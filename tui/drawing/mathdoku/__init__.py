"""Drawing a MathDoku."""
