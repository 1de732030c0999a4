"""Runs the pipeline over files and folders, on one core, several, or a cluster."""
