"""The forces on a footing, and the ground's resistance to them."""
