"""Choosing the deductions that a hint needs, and putting them into words."""
