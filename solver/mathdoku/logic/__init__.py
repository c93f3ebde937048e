"""Solving a MathDoku by striking out candidates, as a person does.

This grades puzzles, steers the generator, finds positions for lessons, and proposes what the prover
should suppose. The words of a hint come from `explain/`.

candidate   a digit that a cell may still hold
deduction   one use of a technique, which removes candidates or places a digit
rung        a technique's finder, with its level and its weight
ladder      all the rungs, from the easiest to the hardest
claim       that a cell holds a digit
trial       a copy of a board, on which a claim is assumed
"""
