"""Boxes that ask something over another screen."""
