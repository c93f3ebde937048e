"""Slow work runs in child processes, which end when their parent does."""
