"""The course: the guided first game, and a lesson with practice for each technique."""
