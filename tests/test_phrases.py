"""Set phrases: matching, the user's table, and the built-in dictionary."""

from collections import Counter
from pathlib import Path

import pytest
from typer.testing import CliRunner

from spacy_semsin.analysis.citations import matches_itself
from spacy_semsin.analysis.parser import Parser
from spacy_semsin.analysis.words import PhraseMatch
from spacy_semsin.cli.app import app
from spacy_semsin.lexicon.lexicon import Lexicon
from spacy_semsin.lexicon.loading import load_lexicon
from spacy_semsin.lexicon.phrase_tables import check_citation, identity, read_phrases
from spacy_semsin.lexicon.phrases import Phrase
from spacy_semsin.sources.errors import SourceError
from spacy_semsin.sources.user_folder import NO_FOLDER, UserFolder

# Made up, so that the built-in dictionary does not take part.
TABLE = """
зелёная*зелёный ^сова*\tNP\tNP\tчеловек
клюв* совы\tNP\tNP
совиные*совиный ^перья*перо{Plur}\tNP\tNP
две*два ^совы*сова\tNP\tNP
сова* хохотунья*\tNP\tNP
хмурый* как сова\tAP\tAP
кормить* сову\tVP\tVP\t\tdivisible
за совиной ^спиной\tADVP\tPP
под ^крылом совы\tADVP\tPP\t\tdivisible
сова* ночи\tNP\tNP
сова* ночи и дня\tNP\tNP
"""


def folder(table: str) -> UserFolder:
    return UserFolder((("phrases.tsv", table),), "mine")


@pytest.fixture(scope="module")
def matcher() -> Parser:
    """No rules, so that every match stands."""
    return Parser(built_in=False, user=folder(TABLE))


@pytest.fixture(scope="module")
def lexicon() -> Lexicon:
    return load_lexicon()


@pytest.fixture(scope="module")
def entries(lexicon: Lexicon) -> list[Phrase]:
    return read_phrases(lexicon.classes, lexicon.analyser, NO_FOLDER)


def matches(parser: Parser, text: str) -> list[PhraseMatch]:
    return parser.advance(parser.start(text), "phrases").phrases


def found(parser: Parser, text: str) -> list[str]:
    return [" ".join(word.form.text for word in match.words) for match in matches(parser, text)]


@pytest.mark.parametrize(
    "text, form, key",
    [
        ("Зеленой совой", "зелёная сова", "совой"),
        ("клювами совы", "клюв совы", "клювами"),
        ("совиных перьев", "совиные перья", "перьев"),
        ("двумя совами", "две совы", "совами"),
        ("сове хохотунье", "сова хохотунья", "сове"),
        ("хмурая как сова", "хмурый как сова", "хмурая"),
        ("кормили сову", "кормить сову", "кормили"),
        ("за совиной спиной", "за совиной спиной", "спиной"),
    ],
)
def test_patterns(matcher: Parser, text: str, form: str, key: str) -> None:
    [match] = matches(matcher, text)
    assert (match.phrase.text, match.key.form.text) == (form, key)


@pytest.mark.parametrize(
    "text",
    ["зелёный сове", "клюв сов", "совиное перо", "сове хохотуньей", "за совиными спинами"],
)
def test_constraints(matcher: Parser, text: str) -> None:
    assert found(matcher, text) == []


def test_a_match_drops_readings_and_gives_its_class(matcher: Parser) -> None:
    [match] = matches(matcher, "зелёной совой")
    assert all("Ins" in repr(reading) for reading in match.words[0].readings)
    assert match.key.sense is not None and "человек" in match.key.sense.names


@pytest.mark.parametrize(
    "text, expected",
    [
        ("кормил старую сову", ["кормил сову"]),
        ("под тёплым крылом старой совы", ["под крылом совы"]),
        ("сову вчера кормили", ["сову кормили"]),
        ("кормил, сову", []),
        ("кормил вчера очень старую больную сову", []),
        ("совы под крылом", []),
        ("зелёная старая сова", []),
        ("за совиной широкой спиной", []),
        ("сова зелёная", []),
        ("кормил\n\nсову", []),
    ],
)
def test_only_divisible_phrases_split(matcher: Parser, text: str, expected: list[str]) -> None:
    assert found(matcher, text) == expected


@pytest.mark.parametrize(
    "text, expected",
    [
        ("зелёная сова ночи и дня", "сова ночи и дня"),  # more words
        ("кормил зелёную сову", "зелёную сову"),  # the tighter
        ("зелёная сова ночи", "зелёная сова"),  # the leftmost
    ],
)
def test_overlaps(matcher: Parser, text: str, expected: str) -> None:
    assert found(matcher, text) == [expected]


def test_the_user_removes_and_replaces(matcher: Parser) -> None:
    text = "время от времени несмотря на"
    assert found(matcher, text) == ["время от времени", "несмотря на"]
    table = "Несмотря на\t-\nвремя от времени\tPARENTH\tfixed\n"
    [match] = matches(Parser(built_in=False, user=folder(table)), text)
    assert match.phrase.outer == "PARENTH"


@pytest.mark.parametrize(
    "row, problem",
    [
        ("клюв совы", "expected these cells"),
        ("сова\tNP\tNP", "2 to 10 words"),
        ("^клюв ^совы\tNP\tNP", "at most one"),
        ("клюв совы\tNPP\tNP", "unknown outer group"),
        ("клюв совы\tNP\tNPP", "unknown inner group"),
        ("клюв совы\tNP\tNP\tчеловекк", "unknown class"),
        ("клюв совы\tNP\tNP\t\tdivisable", "unknown flag"),
        ("под клювом\tPREP\tPP", "unknown case"),
        ("клюв{Plurr} совы\tNP\tNP", "unknown grammeme"),
        ("клюв{Plur} совы\tNP\tNP", "no reading"),
        ("серая* сова*\tNP\tNP", r"write серая\*серый"),
        ("клюв, совы\tNP\tNP", "not one token"),
        ("несмотря наа\t-", "the nearest is 'несмотря на'"),
        ("сова* ночи\tNP\tNP", "already listed"),
    ],
)
def test_mistakes_have_a_place(lexicon: Lexicon, row: str, problem: str) -> None:
    user = folder(f"# mine\nсова* ночи\tNP\tNP\n{row}\n")
    with pytest.raises(SourceError, match=rf"phrases\.tsv:3: .*{problem}"):
        read_phrases(lexicon.classes, lexicon.analyser, user)


def test_the_check_command(tmp_path: Path) -> None:
    table = tmp_path / "phrases.tsv"
    table.write_text("клюв* совы\tNP\tNP\nзелёный* ^сова*\tNP\tNP\n", encoding="utf-8")
    result = CliRunner().invoke(app, ["--user", str(tmp_path), "check"])
    assert result.exit_code == 1 and ", 2 phrases, " in result.output
    assert f"{table}:2: 'зелёный сова' does not match itself" in result.output
    assert f"{table}:1:" not in result.output


def test_the_dictionary_is_large(entries: list[Phrase]) -> None:
    assert len(entries) >= 5000
    assert sum(phrase.invariable for phrase in entries) >= 1700


def test_no_duplicates(entries: list[Phrase]) -> None:
    assert [name for name, count in Counter(map(identity, entries)).items() if count > 1] == []


def test_entries_match_themselves(lexicon: Lexicon, entries: list[Phrase]) -> None:
    problems, parser = [], Parser(built_in=False, lexicon=lexicon)
    for phrase in entries:
        try:
            check_citation(phrase, lexicon.analyser)
        except ValueError as error:
            problems.append(f"{phrase.text}: {error}")
        if not matches_itself(phrase, parser):
            problems.append(phrase.text)
    assert problems == []
