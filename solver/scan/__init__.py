"""Reading a MathDoku from a screenshot or a photograph. `reader` puts the stages together."""
