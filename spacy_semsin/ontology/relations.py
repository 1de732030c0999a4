"""The predicates of facts that shape the glossary."""

BROADER = ("is_a", "kind_of")
PART = "part_of"
SYNONYM = "same_as"
