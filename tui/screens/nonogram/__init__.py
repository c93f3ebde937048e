"""Playing and editing a nonogram."""
