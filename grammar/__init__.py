"""Everything that a user types: words, vectors, rule files, and the formats of other tools."""
