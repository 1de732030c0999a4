"""The labels that a pipeline's rules can give, for `nlp.pipe_labels`."""

from ..engine import instructions as op
from ..engine.labels import LABELS
from ..morphology.grammemes import CATEGORIES
from .morph import Morph, parser_of


def parts_of_speech() -> tuple[str, ...]:
    return tuple(sorted(["SPACE", *(name.replace("OTHER", "X") for name in CATEGORIES["POS"])]))


def relations() -> tuple[str, ...]:
    return ("ROOT", *sorted(LABELS))


def link_names(morph: Morph | None) -> tuple[str, ...]:
    parser = parser_of(morph)
    code, texts = parser.program.code, parser.program.texts
    rows = [row for row in range(len(code)) if code[row, op.NAME] == op.SET_LINK_NAME]
    names = {texts.get(code[row, op.FIRST], "") for row in rows}
    names |= {name for own in parser.lexicon.prepositions.rows.values() for _, name in own}
    return ("ROOT", "dep", *sorted(names - {""}))


def entity_labels(morph: Morph | None) -> tuple[str, ...]:
    requests = parser_of(morph).program.requests
    return tuple(sorted({request[1] for request in requests if request[0] == "entity"} - {"NONE"}))
