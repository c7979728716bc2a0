"""Design codes: their factors, and the load combinations that they call for."""
