"""Generated parsers of every kind, beside those of Bison."""
