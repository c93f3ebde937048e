"""What a single cage can hold."""
