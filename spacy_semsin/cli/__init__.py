"""The `semsin` command."""
