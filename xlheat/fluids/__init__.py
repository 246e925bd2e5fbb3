"""Fluid properties from several sources, behind one interface."""
