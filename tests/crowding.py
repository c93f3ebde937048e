"""How crowded a picture's column clues are, which decides whether a 15×15 is in the index.

Seeds depend on the index, so this measure stays the same however the board is drawn.
"""


def clue_height(columns):
    """Return the lines that the clues take in two characters each, if no two numbers touch.

    Beside a number that reaches its right edge, one digit moves right, and two move up.
    """
    height, touching = 1, set()
    for clue in columns:
        reaching, line = set(), 0
        for block in reversed(clue or [0]):
            while block > 9 and line in touching:
                line += 1
            if block > 9 or line in touching:
                reaching.add(line)
            line += 1
        height, touching = max(height, line), reaching
    return height
