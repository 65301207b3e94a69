"""Tests of the explanation of splits, and of shrinking."""
