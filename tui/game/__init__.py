"""Games, settings and their storage. Nothing here knows the screen."""
