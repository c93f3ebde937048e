"""A MathDoku in play: what each action changes, and the ledger of a selection."""
