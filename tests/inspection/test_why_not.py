import pytest

TEXT = "кот видит дом"


def why(semsin, rule, word, text=TEXT):
    result = semsin("explain", text, "--rule", rule, "--word", word)
    assert result.exit_code == 0
    return [" ".join(line.split()) for line in result.output.splitlines()]


@pytest.mark.parametrize(
    ("rule", "word", "text", "line", "expected"),
    [
        ("object", 1, TEXT, 17, ["✗ thing", "✗ not Anim", "✓ Anim"]),
        ("object", 1, "дом стоит", 18, ["✗ W-1 is VERB", "there is no such word"]),
        ("predicate", 2, "вчера стемнело", 13, ["✗ subject(V)", "✗ вчера[1]: fails `Nom`"]),
        (
            "predicate",
            3,
            "кот спит храпит",
            13,
            ["кот[1] is already nsubj of спит[2], by predicate"],
        ),
        ("spare", "кот", "кот спит", 24, ["✗ W is ADV"]),
    ],
)
def test_the_first_failed_condition(semsin, rules, rule, word, text, line, expected):
    lines = why(semsin, rule, word, text)
    assert lines[0].startswith(f"{rule} did not fire on")
    assert lines[1].endswith(f"{rules}:{line}:")
    assert set(expected) <= set(lines)


def test_words_are_shown_as_they_were_then(semsin):
    assert any(
        line.startswith("дом[3]") and line.endswith("free") for line in why(semsin, "clause", 3)
    )


def test_a_rule_that_fired_or_never_ran(semsin, rules):
    assert why(semsin, "object", 3)[::2] == ["object fired on дом[3].", "дом[3]: obj of видит[2]"]
    assert "unless-fired" in why(semsin, "spare", 1)[1]
    extra = 'rule last "Relinks" after spare\n  on W: dep obj\n  relink W-2 -> W nmod\n'
    rules.with_name("z.rules").write_text(extra + "disable clause\n")
    assert "switched off" in why(semsin, "clause", 1)[0]
    assert why(semsin, "object", 3)[-1] == "Later дом[3] became nmod of кот[1], by last."


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--rule objekt --word 1", "the nearest is 'object'"),
        ("--rule subject --word 1", "is a sub-rule"),
        ("--rule object --word 0", "the text has: кот[1] видит[2] дом[3]"),
        ("--rule object", "go together"),
        ("-o page.html", "goes with --html"),
        ("сад", "put it in quotes"),
    ],
)
def test_refusals(semsin, options, message):
    result = semsin("explain", TEXT, *options.split())
    assert result.exit_code == 2 and message in result.output


def test_the_ways_to_ask_for_a_page(semsin, tmp_path):
    piped = semsin("explain", "--html", "-", input=TEXT).output
    assert piped.startswith("<!DOCTYPE html>") and '"кот"' in piped
    page = tmp_path / "page.html"
    for arguments in (["--html", "-o", page, TEXT], ["--html", page, TEXT], [TEXT, "--html", page]):
        assert semsin("explain", *arguments).exit_code == 0
        assert page.read_text(encoding="utf-8") == piped
        page.unlink()
    result = semsin("explain", "--html", TEXT, "-o", tmp_path / "no" / "page.html")
    assert result.exit_code == 1 and "cannot be written" in result.output
