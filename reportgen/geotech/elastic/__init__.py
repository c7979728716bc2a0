"""Elastic theory that several methods share."""
