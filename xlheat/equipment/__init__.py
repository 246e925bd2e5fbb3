"""Whole ratings, each written once as named steps. See `steps`."""
