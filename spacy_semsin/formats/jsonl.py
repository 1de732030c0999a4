"""A parsed Doc as a line of JSON, in the layout that `Doc.from_json` reads."""

import re
from collections.abc import Mapping

import srsly
from spacy.tokens import Doc

from .passage import Passage
from .words import getter

FORMAT = 1
_LINE_BREAKS = re.compile(r"[\x85\u2028\u2029]")  # those that JSON lets through


def json_line(row: Mapping[str, object]) -> str:
    line = srsly.ujson.dumps(row, ensure_ascii=False, escape_forward_slashes=False)
    return _LINE_BREAKS.sub(lambda match: f"\\u{ord(match[0]):04X}", line) + "\n"


def render(doc: Doc, passage: Passage) -> list[str]:
    row = {"format": FORMAT, **passage.origin(), "ents": [], "sents": [], **doc.to_json()}
    getters = {name: getter(name) for name in ("sem_class", "sem_link", "rule")}
    antecedent = getter("antecedent")
    for token, fields in zip(doc, row["tokens"], strict=True):
        fields["text"] = token.text
        for name, get in getters.items():
            fields[name] = get(token)
        if (found := antecedent(token)) is not None:
            fields["antecedent"] = found.i
    return [json_line(row)]
