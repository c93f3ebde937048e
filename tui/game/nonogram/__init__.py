"""A nonogram in play: what each action changes, and the player's notes."""
