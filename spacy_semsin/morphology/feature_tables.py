"""Reads the tables of the UD features that grammemes do not give."""

from ..sources.resources import data_path, read_table


def _rows(name: str) -> list[list[str]]:
    return [cells for _, cells in read_table(data_path("assets") / "morphology" / f"{name}.tsv")]


def read_word_features() -> dict[str, dict[str, str]]:
    """For each part of speech, the features of its listed words."""
    table: dict[str, dict[str, str]] = {}
    for parts_of_speech, features, words in _rows("features"):
        for pos in parts_of_speech.split():
            for word in words.split():
                table.setdefault(pos, {}).setdefault(word, features)
    return table


def read_fixed_heads() -> dict[str, list[str]]:
    """For each part of speech, the values of `ExtPos` that it can have."""
    return {pos: values.split() for pos, values in _rows("fixed-heads")}
