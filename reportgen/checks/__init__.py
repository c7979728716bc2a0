"""Each kind of check in a file of its own. `kinds.py` lists them."""
