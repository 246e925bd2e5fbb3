"""What the commands do with a datasheet that exists: fill in its fluids, calculate it, and upgrade it."""
