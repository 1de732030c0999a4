"""Comparing analyses with gold treebanks and with each other."""
