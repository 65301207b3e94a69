"""Tests of the screen itself: its keys, its prompt and its signals."""
