"""The stress that a footing and its neighbours add to the ground."""
