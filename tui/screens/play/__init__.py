"""The one play screen, and the parts that it holds whatever the kind of puzzle."""
