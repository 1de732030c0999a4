"""What the user's tables change in the readings of a form: new words and excluded lexemes."""

from typing import Final

from ..morphology.grammemes import BITS, POS, mask
from ..morphology.reading import Reading, likeliest_first, scaled, total_score
from ..native.core import acyclic
from ..text.normalise import fold

USER_SHARE: Final = 0.9  # of the score of a form that the dictionary also knows
LOWER_CASE_NAME_SHARE: Final = 0.02
_NAMED: Final = mask("Name Surn Patr Geox Orgn")


def _is_among(reading: Reading, readings: list[Reading]) -> bool:
    return any(other.key == reading.key and other.bits == reading.bits for other in readings)


def _parts_of_speech(reading: Reading) -> int:
    """A common noun that is read as a name only for its capital is still that noun."""
    bits: int = reading.bits & POS
    return bits | BITS["NOUN"] if reading.pos == "PROPN" and not reading.bits & _NAMED else bits


@acyclic
class Revisions:
    added: dict[str, list[Reading]]  # by folded forms
    exact: dict[str, list[Reading]]  # by forms in their letter case; the scores are their share
    excluded: dict[str, int]  # parts of speech, by folded lemmas

    def __init__(self) -> None:
        self.added, self.exact, self.excluded = {}, {}, {}

    def add(self, form: str, reading: Reading) -> None:
        readings = self.added.setdefault(fold(form), [])
        if not _is_among(reading, readings):
            readings.append(reading)

    def revise(self, text: str, norm: str, readings: list[Reading]) -> list[Reading]:
        """The readings of a form with the user's changes. The last lexeme is never excluded."""
        if not self.added and not self.exact and not self.excluded:
            return readings
        kept = [r for r in readings if not self.excluded.get(r.key, 0) & _parts_of_speech(r)]
        added = self.exact.get(text) or self.added.get(fold(text)) or self.added.get(fold(norm))
        if added is None:
            if len(kept) == len(readings) or not kept:
                return readings
            # An excluded dictionary word is still likelier than a guessed name.
            only_guesses = all([r.guessed for r in kept]) and not readings[0].guessed
            return readings if only_guesses else scaled(kept, 1.0)
        known = [r for r in kept if not r.guessed and not _is_among(r, added)]
        if not known:
            return scaled(added, 1.0)
        unlikely = text.islower() and all([reading.pos == "PROPN" for reading in added])
        share = LOWER_CASE_NAME_SHARE if unlikely else USER_SHARE
        if text in self.exact:
            share = total_score(added)
        merged = scaled(added, share) + scaled(known, 1.0 - share)
        return likeliest_first(merged)
