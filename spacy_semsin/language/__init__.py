"""Rule text to checked rules, and those to a program for the engine."""
