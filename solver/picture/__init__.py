"""Making nonograms from images. These modules load NumPy and Pillow."""
