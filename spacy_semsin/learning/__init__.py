"""Lessons from labelled text, which weights are fitted on."""
