"""A rating on every row of a table, as people really save one."""
