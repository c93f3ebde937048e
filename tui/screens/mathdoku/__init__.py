"""Playing and editing a MathDoku."""
