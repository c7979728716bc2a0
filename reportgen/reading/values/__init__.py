"""Readers of single values: quantities, numbers, words and dates."""
