"""Primary consolidation, its rate, and secondary compression."""
