"""Tests of test, generate and the baseline."""
