"""The state of a text, the machine that runs a program over it, and the scorer."""
