"""Tests of what the programs read, write and install."""
