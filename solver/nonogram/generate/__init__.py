"""Making new nonograms, and making a picture fair."""
