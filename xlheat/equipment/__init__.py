"""The ratings. Each declares its inputs and results, and joins two surfaces on the one core."""
