"""The checks that start from the forces on a footing's base."""
