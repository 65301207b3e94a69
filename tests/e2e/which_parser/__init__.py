"""Statements are about the parser that the user runs."""
