import pytest
from small_grammars import marked, rule, run_all_ways

from spacy_semsin.sources.errors import SourceError

LINK = rule("NOUN", "choose V near W: VERB\n  as nsubj\n  weigh side(V, W)\nlink V -> W", "link")
RATE = rule("any", "rate W\n  weigh doubt(W)")
TABLE = "= doubt(W)\n3\t\tsure\n-1\t\t<0.501"


def test_a_close_rival_lowers_the_confidence():
    assert run_all_ways(LINK + RATE, "кот спит", r=TABLE)[0].confidence == pytest.approx(0.95, 0.01)
    tied = run_all_ways(LINK + RATE, "ест кот спит", r=TABLE)[1]
    assert tied.confidence == pytest.approx(0.27, 0.01)


def test_a_rule_can_test_the_confidence():
    grammar = LINK + RATE + rule("not confidence 0.9", "mark W doubted", "doubter")
    assert marked(run_all_ways(grammar, "ест кот спит", r=TABLE)) == "кот"


def test_your_link_is_certain():
    own = rule("NOUN", "link W+1 -> W obj", "own")
    assert run_all_ways(LINK + RATE, "ест кот спит", own, r=TABLE)[1].confidence == 1


@pytest.mark.parametrize(
    ("grammar", "problem"),
    [
        (rule("confidence 80", "stop"), "from 0 to 1"),
        (rule("any", "rate W\n  weigh case(reading)"), "only 'rank' weighs a reading"),
    ],
)
def test_mistakes(grammar, problem):
    with pytest.raises(SourceError, match=problem):
        run_all_ways(grammar, "кот")
