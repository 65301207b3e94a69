"""Grammars for other generators, and pasted text."""
