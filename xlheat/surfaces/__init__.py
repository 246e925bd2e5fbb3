"""Surfaces: each gives α and the loss of pressure for a local state of the stream."""
