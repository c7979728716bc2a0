"""Footings under their loads: batches, the plan, combined loads and net pressure."""
