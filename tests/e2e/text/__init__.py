"""Tests of the edits that mend conflicts."""
