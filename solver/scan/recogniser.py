"""Reading a clue with the text recogniser in `rapidocr`, as several readings with their chances."""

import os
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import cv2
import numpy as np

from solver.scan.ink import Pixels

# Unless this is set as it loads, onnxruntime stores a device ID and reports to its maker.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"
import onnxruntime

onnxruntime.disable_telemetry_events()  # for Windows, and for a program that loaded it before us

Readings = dict[str, float]  # texts such as "12x" or "7", and their chances

_HEIGHT = 48  # pixels, as the model was trained
_SIGNS = {  # and the characters that the model may take each for
    "0": "0OoD°〇",
    "1": "1lI|i!",
    "2": "2Zz",
    "3": "3",
    "4": "4",
    "5": "5Ss",
    "6": "6bG",
    "7": "7",
    "8": "8B&",
    "9": "9gq",
    "+": "+＋十t†",
    "-": "-−–—－一_~",
    "x": "xX×*✕✖",
    "/": "/÷:：%",
}
_GAPS = " .,'·?？="
_SOFTENING = 0.7  # the model is surer than it should be
_BEAM = 48
_LEAST_CHANCE = 3e-5
_THUMBNAIL = (32, 24)  # pixels, at which pictures are compared
_MOST_DIFFERENCE = 0.3  # of ink, at any one pixel of two that look alike


@cache
def _model() -> tuple[onnxruntime.InferenceSession, list[list[int]]]:
    """Return the model, and its outputs for a gap and then for each sign. Nothing is downloaded."""
    package = find_spec("rapidocr")  # not imported, as that takes longer than a scan
    if not package or not package.origin:
        raise ModuleNotFoundError(name="rapidocr")
    [path] = Path(package.origin).parent.glob("models/*_rec_*.onnx")
    options = onnxruntime.SessionOptions()
    options.log_severity_level = 3
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    session = onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])
    alphabet = ["", *session.get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
    place = {character: at for at, character in enumerate(alphabet)}
    groups = (["", *_GAPS], *_SIGNS.values())
    return session, [[place[c] for c in group if c in place] for group in groups]


def read(pictures: Sequence[Pixels], stretch: float = 1) -> list[Readings]:
    """Return the readings of each picture, which is ink from 0 to 1.

    `stretch` widens the pictures, for a second opinion.
    """
    session, groups = _model()
    by_width: dict[int, dict[int, Pixels]] = defaultdict(dict)
    for at, ink in enumerate(pictures):
        width = max(4, round(ink.shape[1] * _HEIGHT / len(ink) * stretch))
        padded = -(-(width + 24) // 16) * 16
        line = np.ones((3, _HEIGHT, padded), np.float32)
        line[:, :, 12 : 12 + width] = 1 - 2 * cv2.resize(
            ink, (width, _HEIGHT), interpolation=cv2.INTER_CUBIC
        )
        by_width[padded][at] = line
    found: dict[int, Readings] = {}
    for lines in by_width.values():
        [outputs] = session.run(
            None, {session.get_inputs()[0].name: np.array(list(lines.values()))}
        )
        chances = np.dstack([outputs[..., group].sum(axis=2) for group in groups])
        chances = (chances + 1e-9) ** _SOFTENING
        found |= dict(zip(lines, map(_likeliest, chances / chances.sum(axis=2, keepdims=True))))
    return [found[at] for at in range(len(pictures))]


def read_repeated(pictures: Sequence[Pixels], stretch: float = 1) -> list[Readings]:
    """Return what `read` does, but sooner: of pictures that look alike, only the first is read."""
    small = [cv2.resize(ink, _THUMBNAIL, interpolation=cv2.INTER_AREA) for ink in pictures]
    smooth = (cv2.GaussianBlur(ink, (0, 0), 0.7) for ink in small)
    thumbnails = np.array([ink / max(ink.max(), 1e-3) for ink in smooth])  # or thin strokes fade
    shapes = np.log([ink.shape[1] / len(ink) for ink in pictures])
    firsts: list[int] = []
    places = []  # of each picture's look-alike in `firsts`
    for at, thumbnail in enumerate(thumbnails):
        differences = np.abs(thumbnails[firsts] - thumbnail).max(axis=(1, 2))
        is_alike = (differences < _MOST_DIFFERENCE) & (np.abs(shapes[firsts] - shapes[at]) < 0.15)
        places.append(int(is_alike.argmax()) if is_alike.any() else len(firsts))
        if not is_alike.any():
            firsts.append(at)
    readings = read([pictures[at] for at in firsts], stretch)
    return [readings[place] for place in places]


def _likeliest(frames: Pixels) -> Readings:
    """Return the likeliest texts, by beam search.

    A sign that lasts several frames counts once, unless a gap parts them.
    """
    beam = {("", True): 1.0}  # a text, and whether it ends in a gap
    for gap, *chances in frames.tolist():
        grown: dict[tuple[str, bool], float] = defaultdict(float)
        signs = [(sign, chance) for sign, chance in zip(_SIGNS, chances) if chance > _LEAST_CHANCE]
        for (text, is_parted), before in beam.items():
            grown[text, True] += before * gap
            for sign, chance in signs:
                is_held = not is_parted and text.endswith(sign)
                grown[text if is_held else text + sign, False] += before * chance
        likely = (item for item in grown.items() if item[1] > _LEAST_CHANCE)
        beam = dict(sorted(likely, key=lambda item: -item[1])[:_BEAM])
    readings: Readings = defaultdict(float)
    for (text, _), chance in beam.items():
        readings[text] += chance
    return readings
