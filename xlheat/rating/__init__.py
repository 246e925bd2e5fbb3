"""The core that every rating shares: the balance, the march, the outlets, the checks and the what-if cases."""
