"""Reading a puzzle from a screenshot or a photograph. `reader` puts the stages together."""
