"""Flat arrays, numbers for strings, and the way to the modules that Cython has compiled."""
