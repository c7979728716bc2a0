"""Immediate settlement, one method a file."""
