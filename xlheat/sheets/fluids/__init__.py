"""The fluid data inside a datasheet: `library` writes them, and `update` keeps their slots right."""
