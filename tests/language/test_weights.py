import pytest
from small_grammars import links, load, readings, rule

from spacy_semsin.inspection.trace import Trace
from spacy_semsin.language.weights import read_weights
from spacy_semsin.sources.errors import SourceError

GROUP = "preferences place(A, B)\n  weigh distance(A, B), side(A, B)\n"
CHOICE = """
    choose H before W: NOUN or VERB
      as nmod|obl
      weigh lemma(W) * pos(H), place(H, W), (H is Anim)
    link H -> W
"""


def weighed(tmp_path, grammar, table):
    parser = load(grammar)
    path = tmp_path / "r.tsv"
    path.write_text(table, encoding="utf-8")
    parser.use_weights(read_weights(tmp_path))
    return parser, parser.stale_weights()


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("", "дом nmod саду"),
        ("= lemma(W) * pos(H)\n1\tobl\tсад\tVERB", "видит obl саду"),
        ("= distance(H, W)\n1\t\t-4", "кот nmod саду"),
        ("= H is Anim\n1\t\tyes", "кот nmod саду"),
    ],
)
def test_weights_rank_heads_and_labels(tmp_path, table, expected):
    parser, stale = weighed(tmp_path, GROUP + rule("form саду", CHOICE), table)
    assert (links(parser.analyse("кот видит дом в саду").words), stale) == ([expected], [])


def test_a_preference_that_only_the_table_has_is_stale(tmp_path):
    _, stale = weighed(tmp_path, GROUP + rule("any", CHOICE), "= case(H)\n1\t\tGen")
    assert stale == ["r: case(H)"]


def test_a_broken_row_is_reported(tmp_path):
    with pytest.raises(SourceError, match=r"r\.tsv:2: expected a weight"):
        weighed(tmp_path, GROUP + rule("any", CHOICE), "= side(H, W)\nheavy\t\tbefore")


@pytest.mark.parametrize(("margin", "left"), [("", 6), ("\n  margin 1", 5)])
def test_rank_sorts_and_drops(tmp_path, margin, left):
    grammar = rule("any", "rank lexemes of W\n  weigh pos(reading)" + margin)
    parser, _ = weighed(tmp_path, grammar, "= pos(reading)\n2\t\tNOUN")
    found = readings(parser.analyse("стали").words[0])
    assert found[0].startswith("сталь") and len(found) == left


def test_the_trace_gives_the_reasons_for_a_score(tmp_path):
    table = "= lemma(W) * pos(H)\n2\tobl\tсад\tVERB\n= side(H, W)\n-0.5\t\tbefore"
    parser, _ = weighed(tmp_path, GROUP + rule("form саду", CHOICE), table)
    analysis = parser.start("кот видит дом в саду")
    trace = Trace(parser, analysis)
    parser.advance(analysis)
    choice, link = trace.about(analysis.words[-1])
    best = choice.candidates[0]
    assert (str(best.word), best.label, best.score) == ("видит", "obl", 1.5)
    assert [(r.preference, r.values, r.weight) for r in best.reasons] == [
        ("lemma(W) * pos(H)", ["сад", "VERB"], 2),
        ("side(H, W)", ["before"], -0.5),
    ]
    assert len(choice.candidates) == 6 and link.choice is choice


def test_rank_forms_stays_within_the_best_lexeme(tmp_path):
    grammar = rule("form печь", "rank forms of W\n  weigh governed(reading, W-1)\n  margin 1")
    parser, _ = weighed(tmp_path, grammar, "= governed(reading, W-1)\n2\t\tyes")
    found = readings(parser.analyse("в печь").words[1])
    assert found == ["печь NOUN Acc Sing Fem Inan", "печь VERB Inf Impf Tran"]
