"""What must hold between values that are each readable on their own."""
