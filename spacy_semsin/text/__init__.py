"""The token scanner and character normalisation."""
