"""A hint's working: lines of one inference each, which cite all that they rest on."""
