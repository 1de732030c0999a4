"""What is read off a finished tree: noun chunks and normal forms."""
