"""Readings of a word form: from pymorphy3, from tables and from guessers."""
