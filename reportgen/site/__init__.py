"""Runs the methods over every footing and combination of a site, and over one to show it."""
