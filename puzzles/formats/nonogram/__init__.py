"""The formats of nonograms."""
