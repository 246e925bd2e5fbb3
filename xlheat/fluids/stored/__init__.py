"""Fluids as fitted coefficients, which a datasheet holds in cells and which need neither CoolProp nor thermo."""
