"""Tests of lost input, and of comparing two grammars."""
