"""The parts of the settlement put together, at the end and in time."""
