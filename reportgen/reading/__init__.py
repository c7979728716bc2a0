"""YAML and tables in; a checked, frozen model out, with source positions."""
