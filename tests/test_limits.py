"""What docs/limits.md promises. scripts/limits.py tries the same at full size."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from spacy.tokens import Doc

from spacy_semsin.analysis.cutting import MAX_SENTENCE, MAX_TOKENS
from spacy_semsin.analysis.parser import Parser
from spacy_semsin.language.loader import load_grammar
from spacy_semsin.language.syntax import Source
from spacy_semsin.lexicon import user_words
from spacy_semsin.sources.errors import SourceError
from spacy_semsin.sources.user_folder import UserFolder
from spacy_semsin.text.normalise import clean
from spacy_semsin.text.scanner import scan

CLAUSE = "инженер проверил новый насос "
TOO_LONG = CLAUSE * 70 + "; " + CLAUSE * 33
SCRIPT = Path(__file__).parents[1] / "scripts" / "limits.py"


@pytest.fixture(scope="module")
def bare():
    """A parser with no rules, so that only length ends a sentence."""
    return Parser(built_in=False)


def pieces(parser, text):
    analysis = parser.advance(parser.start(text), "sentences")
    words = [str(word) for word in analysis.words]
    return [words[sentence.first : sentence.last + 1] for sentence in analysis.sentences]


def rule(condition, body="  mark W seen\n"):
    return f'rule mine "A rule"\n  on W: {condition}\n{body}'


def chain(first, step, count):
    return first + "".join(step.format(n=n + 1, m=n) for n in range(count))


def load(parser, text):
    return load_grammar([Source("my.rules", text, by_user=True)], parser.lexicon.dictionary)


def test_a_300_word_sentence_is_one_tree(nlp):
    doc = nlp("Мы знаем" + ", что инженер проверил насос" * 75 + ".")
    assert [token.dep_ for token in doc].count("ROOT") == len(list(doc.sents)) == 1


def test_punctuation_does_not_count_as_words(bare):
    assert len(pieces(bare, "насос, " * (MAX_SENTENCE - 1) + "насос.")) == 1
    assert len(pieces(bare, "насос " * (MAX_SENTENCE + 1))) == 2
    assert max(map(len, pieces(bare, ", " * 10_000))) == MAX_TOKENS


@pytest.mark.parametrize(
    ("better", "worse"),
    [
        ("; |", ", "),
        (": |", ", "),
        (", |", "— "),
        ("; |", "\n"),
        ("\n|", ""),
        (", |но ", ", "),
        ("|и ", ""),
        (", |", "(кран, вал; ось "),
        ("«Стоп!» |", ""),
    ],
)
def test_the_cut_is_at_the_best_boundary(bare, better, worse):
    before, after = better.split("|")
    start = CLAUSE * 60 + before
    first, _ = pieces(bare, start + after + CLAUSE * 20 + worse + CLAUSE * 40)
    assert len(first) == len(scan(start))


def test_a_cut_leaves_no_scrap_and_parts_no_preposition_from_its_noun(bare):
    first, rest = pieces(bare, "Вот " + "насос в цехе " * 133 + "стоит тихо.")
    assert len(first) >= MAX_SENTENCE // 2 and len(rest) >= 10
    for shift in range(3):
        first, _ = pieces(bare, "насос " * shift + "насос в цехе " * 200)
        assert first[-1] != "в"


def test_each_piece_of_a_long_sentence_is_parsed(nlp):
    doc = nlp(TOO_LONG)
    assert doc.text == TOO_LONG
    assert [len(sentence) for sentence in doc.sents] == [281, 132]
    assert [sentence.root.pos_ for sentence in doc.sents] == ["VERB", "VERB"]


def test_a_given_sentence_is_cut_too(nlp):
    words = TOO_LONG.split()
    doc = nlp(Doc(nlp.vocab, words=words, sent_starts=[not n for n in range(len(words))]))
    assert [len(sentence) for sentence in doc.sents] == [281, 132]


@pytest.mark.parametrize(
    "text",
    ["насос" * 200_000, "насос-" * 100_000 + "насос", "1" * 1_000_000],
    ids=["letters", "hyphens", "digits"],
)
def test_a_megabyte_with_no_space_is_one_token(nlp, text):
    assert [token.text for token in nlp(text)] == [text]


def test_10000_nested_brackets(nlp):
    text = "(" * 10_000 + "насос" + ")" * 10_000
    doc = nlp(text)
    assert doc.text == text and next(doc.sents).root.text == "насос"


@pytest.mark.parametrize("marks", ["\u0301\u0323", "\u20d0\u20d2"])
def test_a_flood_of_combining_marks_is_split(marks):
    text = "а" + marks * 50 + "б"
    assert scan(text) == [(0, 31), (31, 61), (61, 91), (91, 102)]
    assert len(clean(text)) <= 32


def test_a_text_beyond_max_length_is_refused(nlp):
    with pytest.raises(ValueError, match="E088"):
        nlp("а" * (nlp.max_length + 1))


REFUSED_RULES = {
    "too long": "# a note\n" * 120_000,
    "at most 200 characters": rule("a" * 5_000),
    "nested more than 60": rule("not " * 1_000 + "NOUN"),
    "each 'else if'": rule("any", "  if any: stop\n" + "  else if any: stop\n" * 1_000),
    "4 searches": rule("exists(X near it: " * 5 + "any" + ")" * 5),
    "more than 4 searches": rule(
        "any", "".join(f"{' ' * n}for each X near W: any\n" for n in range(2, 7)) + "       stop"
    ),
    "chain of more than 20": chain("test t0 = any\n", "test t{n} = not t{m}\n", 500),
    "20 definitions": chain("", "test t{m} = t{n}\n", 500),
    "use one another": chain("", "set s{m} = $s{n}\n", 2_000),
    "over 50,000 parts": chain("test t0 = any\n", "test t{n} = t{m} and t{m}\n", 19),
    "over 2,000,000 parts": chain("set s0 = кот\n", "set s{n} = $s{m} $s{m} $s{m} $s{m}\n", 19),
    "preferences that it uses": chain(
        "preferences p0(A)\n  weigh pos(A), lemma(A)\n",
        "preferences p{n}(A)\n  weigh p{m}(A) * p{m}(A)\n",
        8,
    ),
    "uses itself": "test ping = pong\ntest pong = ping\n",
    "contains itself": "set a = $b\nset b = $a\n",
}


@pytest.mark.parametrize("problem", REFUSED_RULES)
def test_rules_beyond_a_limit_are_refused(bare, problem):
    with pytest.raises(SourceError, match=problem) as caught:
        load(bare, REFUSED_RULES[problem])
    assert caught.value.file == "my.rules" and len(str(caught.value)) < 300
    assert caught.value.line or problem == "too long"


@pytest.mark.parametrize(
    "text",
    [
        rule("(" * 1_000 + "NOUN" + ")" * 1_000),
        rule("exists(X near it: " * 4 + "any" + ")" * 4),
        rule("any", "  if any: stop\n" + "  else if any: stop\n" * 90),
        chain("test t0 = any\n", "test t{n} = not t{m}\n", 19) + rule("t19"),
        chain("set s0 = кот\n", "set s{n} = $s{m}\n", 19) + rule("form $s19"),
    ],
    ids=["brackets", "searches", "branches", "tests", "sets"],
)
def test_rules_within_the_limits_load(bare, text):
    assert list(load(bare, text).rules) == ["mine"]


@pytest.mark.parametrize(
    "body",
    [
        "  require ping(A) or ping(A)\n",
        "  for each X near A: any\n    call ping(X)\n  stop\n",
        "  if A+9 is any: stop\n" + "  else if A+9 is any: stop\n" * 80 + "  else: call ping(A)\n",
    ],
    ids=["twice", "in a loop", "deep inside"],
)
def test_a_subrule_that_never_stops_calling_itself_fails(bare, body):
    text = f'subrule ping(A) "Calls itself"\n{body}' + rule("not ping(W)")
    frames = sys.getrecursionlimit()
    parser = Parser([Source("my.rules", text, by_user=True)], built_in=False, lexicon=bare.lexicon)
    analysis = parser.analyse("кот спит")
    assert [word.marks for word in analysis.words] == [["seen"], ["seen"]]
    assert sys.getrecursionlimit() == frames


@pytest.mark.parametrize(
    ("files", "problem"),
    [
        ({"a.rules": "#" * 600_000, "b.rules": "#" * 600_000}, "b.rules: too long"),
        ({"words.tsv": "#" * 5_000_001}, "words.tsv: too long"),
        ({"classes.tsv": "# Classes\n" + "а\n" * 100_001}, "classes.tsv:100002: .* 100,000 rows"),
        ({"words.tsv": "\n" + "я" * 1_001}, "words.tsv:2: .* 1,000 characters"),
        ({"format.txt": "9" * 5_000}, "format.txt:1: expected"),
    ],
    ids=["rules", "table", "rows", "row", "format"],
)
def test_folders_beyond_a_limit_are_refused(files, problem):
    with pytest.raises(SourceError, match=problem):
        UserFolder(tuple(files.items()))


@pytest.mark.parametrize("name", ["my.rules", "words.tsv"])
def test_an_enormous_file_is_refused_unread(tmp_path, name):
    (tmp_path / name).touch()
    os.truncate(tmp_path / name, 50_000_000)  # zeros, which reading would refuse as no text
    with pytest.raises(SourceError, match=f"{name}: too long"):
        UserFolder.read(tmp_path)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_in_the_folder_is_refused(tmp_path):
    os.mkfifo(tmp_path / "my.rules")
    with pytest.raises(SourceError, match="not an ordinary file"):
        UserFolder.read(tmp_path)


def test_words_with_too_many_forms_are_refused(monkeypatch):
    monkeypatch.setattr(user_words, "MAX_FORMS", 100)
    table = "деплоить\tстроить\nдебажить\tстроить\n"
    with pytest.raises(SourceError, match="words.tsv:2: .* 100 forms"):
        Parser(user=UserFolder((("words.tsv", table),)))


@pytest.mark.once
@pytest.mark.skipif(sys.platform != "linux", reason="the caps need Linux")
def test_the_script_tries_cases_under_its_caps():
    names = ["text/no-space-prefixes", "text/accents", "rules/2-megabytes"]
    command = [sys.executable, str(SCRIPT), "--scale", "0.003", *names]
    result = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert result.returncode == 0, result.stdout + result.stderr
    outcomes = [line.split()[3] for line in result.stdout.splitlines()[1:]]
    assert outcomes == ["parsed:", "parsed:", "refused:"]
