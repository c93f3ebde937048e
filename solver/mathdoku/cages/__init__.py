"""What a single cage can hold.

mask         a set of digits, as the bits of an integer
combination  digits that make a cage's clue, in ascending order
filling      a combination arranged in the cage's cells; a set of them is an integer too
place        a cell's position in its cage or its unit
unit         a row, a column or a box
region       a cage together with what the rules make of it, such as its table of fillings
"""
