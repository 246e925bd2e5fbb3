"""The four papers, each as a sheet that calculates its tables."""

STUDIES = ("condenser-orientation", "finned-tube-methods", "air-cooler-layouts", "condenser-passes")
"""The templates that call HX_ functions, and so need the add-in."""
