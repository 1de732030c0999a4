"""Shows why the rules decided as they did: stepping, why-not, and the explanation page."""
