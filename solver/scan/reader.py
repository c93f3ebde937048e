"""From an image to a puzzle of any kind."""

import cv2
import numpy as np
from PIL import Image

from solver.scan.cages.reader import read_cages
from solver.scan.nonogram.reader import read_nonogram
from solver.scan.outlines import outlines
from solver.scan.result import Scan


def read_image(image: Image.Image) -> Scan:
    """Return the puzzle in an RGB image. Raises `PuzzleError`, or its kind `PartlyRead`."""
    rgb = np.asarray(image)
    grey = cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)
    return read_nonogram(rgb, grey) or read_cages(rgb, grey, outlines(grey))
