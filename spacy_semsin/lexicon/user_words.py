"""What the user's tables change in the readings of a form: new words and excluded lexemes."""

from typing import Final

from ..morphology import tables
from ..morphology.analyser import Analyser
from ..morphology.grammemes import BITS, CATEGORIES, MASKS, POS, mask
from ..morphology.reading import Reading
from ..sources.errors import unknown
from ..sources.user_folder import Row, UserFolder
from ..text.normalise import clean, fold
from ..text.scanner import scan
from .analogy import SOURCE, Analogy

USER_SHARE: Final = 0.9  # of the score of a form that the dictionary also knows
LOWER_CASE_NAME_SHARE: Final = 0.02
MAX_FORMS: Final = 300_000  # that the rows of words.tsv make
_NAMED: Final = mask("Name Surn Patr Geox Orgn")


def read_spellings(user: UserFolder) -> dict[str, str]:
    """Standard spellings by folded non-standard ones."""
    spellings: dict[str, str] = {}
    for row in user.rows("spellings.tsv"):
        spelling, standard = _token(row, row.cells[0]), _token(row, row.cells[1]).lower()
        earlier = spellings.setdefault(fold(spelling), standard)
        if earlier != standard:
            raise row.error(f"'{spelling}' is already a spelling of '{earlier}'")
    return spellings


def _token(row: Row, cell: str) -> str:
    text = clean(cell)
    parts = [text[start:end] for start, end in scan(text)]
    if len(parts) != 1:
        raise row.error(f"'{cell}' is not one token, but {' | '.join(parts)}; tabs separate cells")
    return text


def _check_grammemes(row: Row, names: list[str]) -> None:
    for name in names:
        if name not in BITS:
            raise row.error(unknown("grammeme", name, BITS))


def _listed(row: Row, lemma: str, grammemes: str) -> list[Reading]:
    choices = [choice.split("/") for choice in grammemes.split()]
    _check_grammemes(row, [name for choice in choices for name in choice])
    for place, choice in enumerate(choices):
        for name in choice:
            if bool(BITS[name] & POS) != (place == 0):
                raise row.error("the grammemes must have one part of speech, at their start")
    return tables.make(lemma, grammemes, 1.0, SOURCE, False)


def _scaled(readings: list[Reading], total: float) -> list[Reading]:
    factor = total / (sum([reading.score for reading in readings]) or 1.0)
    return [
        Reading(r.lemma, r.bits, r.tag, r.score * factor, r.source, r.guessed, r.marks)
        for r in readings
    ]


def _is_among(reading: Reading, readings: list[Reading]) -> bool:
    return any(other.key == reading.key and other.bits == reading.bits for other in readings)


def _parts_of_speech(reading: Reading) -> int:
    """A common noun that is read as a name only for its capital is still that noun."""
    bits: int = reading.bits & POS
    return bits | BITS["NOUN"] if reading.pos == "PROPN" and not reading.bits & _NAMED else bits


class UserWords:
    """`words.tsv` and `excluded.tsv`. Raises SourceError at the first bad line."""

    def __init__(self, user: UserFolder, analyser: Analyser) -> None:
        self._added: dict[str, list[Reading]] = {}
        self._excluded: dict[str, int] = {}
        self._read_words(user)
        for row in user.rows("excluded.tsv"):
            self._exclude(row, analyser)

    def revise(self, text: str, norm: str, readings: list[Reading]) -> list[Reading]:
        """The readings of a form with the user's changes. The last lexeme is never excluded."""
        if not self._added and not self._excluded:
            return readings
        kept = [r for r in readings if not self._excluded.get(r.key, 0) & _parts_of_speech(r)]
        added = self._added.get(fold(text)) or self._added.get(fold(norm))
        if added is None:
            if len(kept) == len(readings) or not kept:
                return readings
            # An excluded dictionary word is still likelier than a guessed name.
            only_guesses = all(r.guessed for r in kept) and not readings[0].guessed
            return readings if only_guesses else _scaled(kept, 1.0)
        known = [r for r in kept if not r.guessed and not _is_among(r, added)]
        if not known:
            return _scaled(added, 1.0)
        unlikely = text.islower() and all(reading.pos == "PROPN" for reading in added)
        share = LOWER_CASE_NAME_SHARE if unlikely else USER_SHARE
        merged = _scaled(added, share) + _scaled(known, 1.0 - share)
        return sorted(merged, key=lambda reading: -reading.score)

    def _read_words(self, user: UserFolder) -> None:
        analogy: Analogy | None = None
        for row in user.rows("words.tsv"):
            lemma, how, detail = clean(row.cells[0]), row.cells[1], row.cells[2]
            if how[0].isascii():
                form = _token(row, detail or lemma)
                for reading in _listed(row, lemma, how):
                    self._add(form, reading)
                continue
            _check_grammemes(row, detail.split())
            lemma, model = _token(row, lemma), _token(row, how)
            analogy = analogy or Analogy()
            try:
                forms = analogy.forms(lemma, model, mask(detail))
            except ValueError as error:
                raise row.error(str(error)) from None
            for form, reading in forms:
                self._add(form, reading)
            if len(self._added) > MAX_FORMS:
                raise row.error(f"the words up to here have over {MAX_FORMS:,} forms; list fewer")

    def _add(self, form: str, reading: Reading) -> None:
        readings = self._added.setdefault(fold(form), [])
        if not _is_among(reading, readings):
            readings.append(reading)

    def _exclude(self, row: Row, analyser: Analyser) -> None:
        lemma, part = _token(row, row.cells[0]), row.cells[1].upper()
        if part and part not in CATEGORIES["POS"]:
            raise row.error(unknown("part of speech", part, CATEGORIES["POS"]))
        bits: int = BITS[part] if part else MASKS["POS"]
        key = fold(lemma)
        readings = analyser.readings(lemma.lower()) + analyser.readings(lemma.title())
        readings = [reading for reading in readings if not reading.guessed] or readings
        if not any(r.key == key and r.bits & bits for r in readings):
            lexemes = ", ".join(dict.fromkeys([f"{r.key} {r.pos}" for r in readings]))
            name = f"{lemma} {part}".strip()
            raise row.error(f"'{name}' is not a lemma; the form is read as {lexemes}")
        self._excluded[key] = self._excluded.get(key, 0) | bits
