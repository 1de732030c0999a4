"""The page on which the glossary is searched and walked."""

from pathlib import Path

from ..inspection.pages import assemble
from .findings import Claim, Happening
from .glossary import Entry, Glossary, Tie
from .store import Store

_MOST_STATEMENTS = 6  # for one term


def page(glossary: Glossary, store: Store) -> str:
    places = {key: place for place, key in enumerate(glossary.entries)}
    sources: dict[int, list[str]] = {}

    def cite(sentence: int) -> int:
        if sentence not in sources:
            sources[sentence] = list(store.source(sentence)[1:])
        return sentence

    def ties(own: list[Tie]) -> list[tuple[int, int, bool]]:
        return [(places[tie.key], cite(tie.sentence), tie.stated) for tie in own]

    def term(entry: Entry) -> dict[str, object]:
        about = store.statements_about(entry.key, 4 * _MOST_STATEMENTS)
        events = [own for own in about if isinstance(own.item, Happening)]
        told = {own.sentence for own in events}  # a fact would only repeat its event
        shown = [own for own in about if own in events or own.sentence not in told]
        return {
            "name": entry.name,
            "count": entry.count,
            "variants": list(entry.variants),
            "definition": entry.definition and (entry.definition[0], cite(entry.definition[1])),
            "broader": ties(entry.broader),
            "parts": ties(entry.parts),
            "uses": [(cite(at), text) for at, text in entry.uses],
            "said": [(_wording(own.item), cite(own.sentence)) for own in shown[:_MOST_STATEMENTS]],
        }

    data = {"terms": list(map(term, glossary.entries.values())), "sources": sources}
    scripts = ["terms.js", "hierarchy.js", "evidence.js", "search.js"]
    return assemble(Path(__file__).with_name("page"), scripts, data)


def _wording(item: Claim | Happening) -> str:
    if isinstance(item, Claim):
        return f"{item.subject.name} | {item.predicate} | {item.object.name}"
    stance = ", ".join(filter(None, ["negated" * item.stance.negated, item.stance.modality]))
    roles = "; ".join(f"{role}: {node.name}" for role, node in item.roles)
    return f"{item.kind}{f' ({stance})' * bool(stance)} — {roles}"
