"""The spaCy side: factories, extensions, and the way into and out of a Doc."""
