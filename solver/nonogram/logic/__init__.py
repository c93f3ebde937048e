"""Solving a nonogram as a person does: line logic and what-ifs."""
