"""The stages of the rules, in running order."""

from typing import Final

STAGES: Final = "sentences phrases presyntax parser anaphora entities facts events chains".split()
# Each rule of these stages sees the whole text before the next rule runs.
TEXT_STAGES: Final = STAGES[4:]
