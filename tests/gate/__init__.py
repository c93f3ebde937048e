"""The gate: a checker of cage puzzles' hints, which shares no code with the prover.

It reads each line's English as a small proof. Every reason must hold on the board or follow from a
line that is used, and the line's fact must follow, by brute force, from those reasons alone.
"""
