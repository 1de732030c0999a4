"""The parts of scripts/join_core.py."""
