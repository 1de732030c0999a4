"""What is read off a finished tree: noun chunks, normal forms, entities and facts."""
