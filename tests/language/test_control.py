import pytest
from small_grammars import links, load, marked, rule, run

from spacy_semsin.analysis.examples import problems
from spacy_semsin.inspection.trace import Trace


def test_rules_run_by_stage_and_then_as_written():
    grammar = rule("any", "mark W b", "b") + rule("any", "mark W c", "c")
    grammar += "stage presyntax\n" + rule("any", "mark W a", "a")
    assert run(grammar, "кот")[0].marks == ["a", "b", "c"]


@pytest.mark.parametrize(("options", "root"), [("", "кот"), ("right-to-left", "дом")])
def test_direction(options, root):
    assert links(run(rule("NOUN", "root W", options=options), "кот видит дом")) == [
        f"ROOT root {root}"
    ]


@pytest.mark.parametrize(("option", "expected"), [("if-fired", "кот"), ("unless-fired", "дом")])
def test_a_rule_may_depend_on_the_one_before(option, expected):
    grammar = rule("VERB", "root W", "first") + rule("NOUN", "mark W yes", options=option)
    assert marked(run(grammar, "кот спит\n\nдом")) == expected


def test_nested_branches():
    body = """
        if NOUN:
          if Anim: mark W animal; mark W noun
          else:
            mark W thing  # a comment
        else if VERB: mark W verb
        else if ADJ: stop

        else: mark W other
        mark W end
    """
    words = run(rule("any", body), "кот видит старый дом .")
    expected = ["animal noun end", "verb end", "", "thing end", "other end"]
    assert [" ".join(word.marks) for word in words] == expected


@pytest.mark.parametrize("failure", ["require VERB", "let X = W+5", "find X after W: VERB"])
def test_a_failure_ends_the_rule_unless_it_is_optional(failure):
    assert marked(run(rule("any", f"{failure}\nmark W yes"), "кот")) == ""
    assert marked(run(rule("any", f"maybe {failure}\nmark W yes"), "кот")) == "кот"


def test_a_loop_goes_on_after_a_failure():
    grammar = rule("sentence-start", "for each X after W: any\n  require X is NOUN\n  mark X yes")
    assert marked(run(grammar, "кот видит дом в саду")) == "дом саду"


def test_a_subrule_has_arguments_and_its_own_variables():
    subrule = 'subrule attach(N, V) "A sub-rule"\n  require NOUN\n  let W = N\n  link V -> W obj\n'
    body = "if not attach(W-1, W): call attach(W+1, W)\nmark W yes"
    words = run(subrule + rule("VERB", body), "он видит дом")
    assert (links(words), marked(words)) == (["видит obj дом"], "видит")


def test_a_subrule_may_call_itself():
    subrule = 'subrule onward(A) "A sub-rule"\n  mark A yes\n  let B = A+1\n  call onward(B)\n'
    assert marked(run(subrule + rule("VERB", "call onward(W)"), "он видит дом")) == "видит дом"


@pytest.mark.parametrize("call", ["again(A)", "again(A) or again(A) or again(A)"])
def test_endless_recursion_fails_and_is_traced(call):
    subrule = f'subrule again(A) "A sub-rule"\n  require {call}\n'
    parser = load(subrule + rule("any", "if not again(W): mark W yes"))
    analysis = parser.start("кот спит")
    trace = Trace(parser, analysis)
    assert marked(parser.advance(analysis).words) == "кот спит"
    assert trace.events[0].kind == "limit"


@pytest.mark.parametrize(
    ("example", "problem"),
    [
        ('example "кот спит" спит -> кот nsubj, кот: only Nom and dep nsubj, sentences 1', ""),
        ('example "кот спит , кот ест" ест -> кот@2', ""),
        ('counter "спит кот"', ""),
        ('example "спит кот"', "the rule did not fire"),
        ('counter "кот спит"', "the rule fired"),
        ('example "кот спит" спит -> кот obj', "кот: wanted obj of спит"),
        ('example "кот спит" кот: VERB', "кот: wanted VERB"),
        ('example "кот спит" дом: NOUN', "no token дом"),
        ('example "кот спит" sentences 2', "found 1 sentence"),
    ],
)
def test_examples(example, problem):
    parser = load(rule("NOUN and W+1 is VERB", f"link W+1 -> W nsubj\n{example}"))
    found = problems(parser, *parser.grammar.examples)
    assert [text[: len(problem)] for text in found] == ([problem] if problem else [])
