"""Rule text to checked rule objects."""
