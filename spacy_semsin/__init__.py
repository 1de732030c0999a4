"""A Russian parser for spaCy, driven by production rules and dictionaries."""
