"""The code that lays out the templates."""
