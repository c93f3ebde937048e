"""Drawing nonograms and their pictures."""
