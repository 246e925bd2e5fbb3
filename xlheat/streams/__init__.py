"""A stream as a table: its temperature and properties against the heat that it has passed, from any source."""
