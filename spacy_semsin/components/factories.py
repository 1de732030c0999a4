"""What spaCy's entry points register.

Every `spacy.load` imports this module, so the components are imported only when one is made.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING

from spacy.language import Language
from spacy.tokens import Doc
from spacy.util import registry

if TYPE_CHECKING:
    from .morph import Morph

Pipe = Callable[[Doc], Doc]
_MORPHOLOGY = ["token.lemma", "token.pos", "token.tag", "token.morph"]
# The weights that spaCy's trained components give the same scores.
_WORD_SCORES = {
    **dict.fromkeys(["tag_acc", "lemma_acc"], 1.0),
    **{"pos_acc": 0.5, "morph_acc": 0.5, "morph_per_feat": None},
}


def _morph_of(nlp: Language) -> "Morph | None":
    from .morph import Morph

    return next((pipe for _, pipe in nlp.components if isinstance(pipe, Morph)), None)


@registry.tokenizers("spacy_semsin.Tokenizer.v1")  # type: ignore[untyped-decorator]
def make_tokenizer() -> Callable[[Language], Callable[[str], Doc]]:
    from .tokens import Tokenizer

    return lambda nlp: Tokenizer(nlp.vocab)


@Language.factory("semsin_tokens", default_config={"keep": False}, retokenizes=True)
def make_tokens(nlp: Language, name: str, keep: bool) -> Pipe:
    from .tokens import Tokens

    return Tokens(keep)


@Language.factory(
    "semsin_morph",
    default_config={"user": None},
    assigns=["token.norm", "token._.readings", "token._.guessed"],
    retokenizes=True,
)
def make_morph(nlp: Language, name: str, user: str | None) -> Pipe:
    from .morph import Morph

    return Morph(user)


@Language.factory(
    "semsin_sents",
    default_config={"keep": True},
    requires=["token._.readings"],
    assigns=["token.is_sent_start", "doc.sents", "doc.spans"],
    default_score_weights={"sents_f": 1.0, "sents_p": 0.0, "sents_r": 0.0},
)
def make_sents(nlp: Language, name: str, keep: bool) -> Pipe:
    from .stages import Sents

    return Sents(keep)


@Language.factory(
    "semsin_phrases",
    default_config={"merge": False},
    requires=["token._.readings", "token.is_sent_start"],
    assigns=["doc.spans", "doc._.set_phrases", "span._.phrase", "span._.key"],
    retokenizes=True,
)
def make_phrases(nlp: Language, name: str, merge: bool) -> Pipe:
    from .phrases import Phrases

    return Phrases(merge)


@Language.factory(
    "semsin_presyntax",
    requires=["token._.readings", "token.is_sent_start"],
    assigns=_MORPHOLOGY,
    default_score_weights=_WORD_SCORES,
)
def make_presyntax(nlp: Language, name: str) -> Pipe:
    from .stages import Presyntax

    return Presyntax()


@Language.factory(
    "semsin_parser",
    default_config={"labels": "ud"},
    requires=["token._.readings", "token.is_sent_start", "token.pos"],
    assigns=[
        *_MORPHOLOGY,
        "token.head",
        "token.dep",
        "token._.rule",
        "token._.sem_class",
        "token._.sem_link",
        "token._.confidence",
        "span._.normal",
        "doc.spans",
    ],
    default_score_weights={"dep_uas": 0.5, "dep_las": 0.5, "dep_las_per_type": None},
)
def make_parser(nlp: Language, name: str, labels: str) -> Pipe:
    from .groups import Chunker
    from .stages import Syntax

    if nlp.vocab.get_noun_chunks is None:
        nlp.vocab.get_noun_chunks = Chunker(_morph_of(nlp))  # type: ignore[assignment]
    return Syntax(labels, _morph_of(nlp))


@Language.factory(
    "semsin_anaphora", requires=["token.dep"], assigns=["token._.antecedent", *_MORPHOLOGY]
)
def make_anaphora(nlp: Language, name: str) -> Pipe:
    from .knowledge import Anaphora

    return Anaphora()


@Language.factory(
    "semsin_entities",
    requires=["token.dep"],
    assigns=["doc.ents", "token.ent_iob", "token.ent_type", "span._.rule"],
    default_score_weights={"ents_f": 1.0, "ents_p": 0.0, "ents_r": 0.0, "ents_per_type": None},
)
def make_entities(nlp: Language, name: str) -> Pipe:
    from .knowledge import Entities

    return Entities(_morph_of(nlp))


@Language.factory("semsin_facts", requires=["token.dep"], assigns=["doc._.facts", "doc._.events"])
def make_facts(nlp: Language, name: str) -> Pipe:
    from .knowledge import Facts

    return Facts()
