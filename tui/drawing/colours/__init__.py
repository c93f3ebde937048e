"""The themes, and keeping their colours readable and apart."""
