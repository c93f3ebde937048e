"""What is kept on disk: the database of games and settings, and puzzle files."""
