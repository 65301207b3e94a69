"""Tests of source text."""
