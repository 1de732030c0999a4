"""What an entity stands for, read from its words by the tables of `assets/values`."""
