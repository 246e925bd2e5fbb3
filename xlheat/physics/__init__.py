"""Correlations by topic: numpy only, SI units, temperatures in °C."""
