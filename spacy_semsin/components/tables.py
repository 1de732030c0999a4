"""The tables of a Doc's record. A column that is listed here follows a Doc that is cut or joined.

To store something new, return its columns from a component's `write` and list them here. A record
from before then lacks them; joined with a newer one, it gets None in each of its rows.
"""

from typing import Any, NamedTuple

Record = dict[str, Any]


class Table(NamedTuple):
    """The names of parallel columns. A row stays in a piece that holds all its offsets."""

    offsets: list[str]  # of characters; the rows are sorted by the first
    values: list[str] = []  # anything that msgpack keeps; never changed in place
    links: list[str] = []  # other rows of this table, or -1


FACT_OFFSETS = [
    f"fact_{part}_{edge}" for part in ("subject", "object", "sentence") for edge in ("start", "end")
]
FACT_VALUES = [f"fact_{name}" for name in ("predicate", "negated", "modality", "rule")]
FACT_VALUES.append("fact_confidence")  # in thousandths

WORD_VALUES = "rule sem_class sem_link confidence marks lemma grammemes".split()
WORDS = Table(["start", "end"], WORD_VALUES, ["head"])
GUESSES = Table(["guessed_start", "guessed_end"])
PHRASES = Table(["phrase_start", "phrase_end", "phrase_key"], ["phrase_label", "phrase_form"])
PRONOUNS = Table(["pronoun", "antecedent"])
ENTITIES = Table(["entity_start"], ["entity_size", "entity_label", "entity_rule", "entity_given"])
FACTS = Table(sorted(FACT_OFFSETS, key=lambda name: name != "fact_sentence_start"), FACT_VALUES)

TABLES = [WORDS, GUESSES, PHRASES, PRONOUNS, ENTITIES, FACTS]
