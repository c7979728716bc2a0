"""The ground before it is loaded: overburden and stress history."""
