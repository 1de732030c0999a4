"""A Russian parser for spaCy, driven by production rules and dictionaries."""

import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from .native.core import use_extension

if TYPE_CHECKING:
    from spacy.language import Language
    from spacy.tokens import Doc
    from spacy.vocab import Vocab

    from .chart.ambiguity import Ambiguity
    from .inspection.explanation import Explanation

__all__ = ["__version__", "ambiguity", "explain", "load"]
__version__ = "0.1.0"
_LICENCE = "MIT AND CC-BY-SA-4.0 AND CC-BY-SA-3.0"  # the code; some of the tables

use_extension()


def load(
    vocab: "Vocab | bool" = True,
    disable: str | Iterable[str] = (),
    enable: str | Iterable[str] = (),
    exclude: str | Iterable[str] = (),
    config: Mapping[str, Any] | None = None,
) -> "Language":
    """Build the default pipeline. This is what `spacy.load("spacy_semsin")` calls.

    `config` overrides `configs/default.cfg`; its keys may be dotted or nested.
    """
    from spacy import util

    from .components import factories  # noqa: F401  (registers them without the entry points)
    from .components.morph import Morph
    from .sources.resources import data_path

    overrides = util.dict_to_dot(dict(config or {}), for_overrides=True)
    overrides = {k: os.fspath(v) if isinstance(v, os.PathLike) else v for k, v in overrides.items()}
    settings = util.load_config(data_path("configs") / "default.cfg", overrides=overrides)
    # spaCy tells "not given" from "empty" by identity, so an empty choice is left out.
    choices = {"disable": disable, "enable": enable, "exclude": exclude}
    given: dict[str, Any] = {name: value for name, value in choices.items() if value}
    meta = {"name": "semsin", "version": __version__, "description": __doc__, "license": _LICENCE}
    nlp = util.load_model_from_config(settings, vocab=vocab, meta=meta, auto_fill=True, **given)
    for _, component in nlp.components:
        if isinstance(component, Morph):
            component.check()
    return nlp


def explain(text: "str | Doc", *, user: str | os.PathLike[str] | None = None) -> "Explanation":
    """The explanation page of a text: Jupyter shows it, and `save(path)` writes it."""
    from .components.explaining import restart
    from .inspection.explanation import Explanation

    return Explanation(*restart(text, user))


def ambiguity(text: str, *, user: str | os.PathLike[str] | None = None) -> "list[Ambiguity]":
    """For each sentence: how many parses it has, where they differ, and its noun groups."""
    from .chart.ambiguity import ambiguities
    from .components.shared import parser_for

    if not isinstance(text, str):
        raise TypeError(f"Expected a string, not {type(text).__name__}.")
    return list(ambiguities(parser_for(user), text))
