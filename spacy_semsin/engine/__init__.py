"""Sentence state, conditions, actions, the runner and the trace."""
