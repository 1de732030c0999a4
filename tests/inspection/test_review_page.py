"""The review page, in headless Chromium. Its trees are given, so no parse decides a test."""

import random

import pytest

from spacy_semsin.engine.labels import LABELS
from spacy_semsin.learning.corrections import read_corrections
from spacy_semsin.review.sentences import Row, Sentence
from spacy_semsin.review.writing import review_page

pytestmark = pytest.mark.once


def sentence(*words):
    """Each word is its form, part of speech, head from 1 and label."""
    glued = [form == "." for form, *_ in words[1:]] + [False]
    rows = [
        Row(form, form.lower(), pos, "_", "_", head - 1, label, 0.5, not tight)
        for (form, pos, head, label), tight in zip(words, glued, strict=True)
    ]
    return Sentence("".join(r.form + " " * r.spaced for r in rows).strip(), "a.txt:1", rows)


STEEL = sentence(
    ("Завод", "NOUN", 2, "obj"),
    ("выпускает", "VERB", 0, "root"),
    ("трубы", "NOUN", 2, "obj"),
    ("из", "ADP", 5, "case"),
    ("стали", "VERB", 2, "nmod"),
    (".", "PUNCT", 2, "punct"),
)
CAT = sentence(("Кот", "NOUN", 0, "root"), ("спит", "VERB", 1, "acl"), (".", "PUNCT", 1, "punct"))


@pytest.fixture
def page(show, lexicon):
    return show(review_page([STEEL, CAT], lexicon, "fixes.conllu"))


def click(page, number, *words):
    for word in words:
        page.click(f'[data-sentence="{number}"] .word[data-word="{word - 1}"]')


def downloaded(page):
    with page.expect_download() as waiting:
        page.click("#download")
    assert waiting.value.suggested_filename == "fixes.conllu"
    text = waiting.value.path().read_text(encoding="utf-8")
    texts = [line[9:] for line in text.split("\n") if line.startswith("# text = ")]
    assert [found.text for found in read_corrections(text, "fixes.conllu")] == texts
    return [line.split("\t") for line in text.split("\n") if line[:1].isdigit()]


def links(page):
    return [f"{row[6]} {row[7]}" for row in downloaded(page)]


def test_a_changed_sentence_has_only_the_changes(page):
    assert page.is_disabled("#download")
    click(page, 0, 5, 3)
    page.locator("#readings li button", has_text="сталь NOUN Inan Gen").click()
    click(page, 0, 1)
    page.click('[data-label="nsubj"]')
    rows = downloaded(page)
    assert rows[0] == ["1", "Завод", "_", "_", "_", "_", "2", "nsubj", "_", "_"]
    assert rows[4][2:4] + rows[4][6:] == ["сталь", "NOUN", "3", "_", "_", "SpaceAfter=No"]
    assert "Case=Gen" in rows[4][5] and len(rows) == 6
    assert {cell for place in (1, 2, 3, 5) for cell in rows[place][2:]} == {"_"}


def test_an_accepted_sentence_is_whole_until_it_changes(page):
    click(page, 0, 5, 3)
    page.keyboard.press("a")
    assert page.get_attribute(".current", "data-sentence") == "1"
    assert links(page) == ["2 obj", "0 root", "2 obj", "5 case", "3 nmod", "2 punct"]
    assert downloaded(page)[0][2:4] == ["завод", "NOUN"]
    click(page, 0, 3, 1)
    assert "accept it again" in page.inner_text("#message")
    assert links(page) == ["_ _", "_ _", "1 _", "_ _", "3 _", "_ _"]


def test_keys_work_in_a_russian_layout(page):
    page.dispatch_event("body", "keydown", {"key": "ф", "code": "KeyA"})
    page.dispatch_event("body", "keydown", {"key": "ф", "code": "KeyA", "repeat": True})
    assert page.inner_text("#tally").startswith("1 of 2 accepted")


@pytest.mark.parametrize("words", [(5, 4), (2, 4)])
def test_a_cycle_is_refused(page, words):
    click(page, 0, *words)
    assert "cycle" in page.inner_text("#message.refused")
    assert page.is_disabled("#download") and page.is_disabled("#undo")


def test_a_new_root(page):
    click(page, 1, 2)
    page.keyboard.press("r")
    assert links(page) == ["_ _", "0 root", "_ _"]
    page.keyboard.press("a")
    assert page.inner_text("#message") == "«Кот» needs a label first."
    page.click('[data-label="nsubj"]')
    page.keyboard.press("a")
    assert links(page) == ["2 nsubj", "0 root", "2 punct"]


def test_a_reading_that_is_not_listed(page):
    click(page, 1, 1)
    page.fill("#lemma", "")
    page.keyboard.type(" Katz  a ")  # these letters are no commands here
    page.select_option("#part", "PROPN")
    page.click("#other button")
    assert downloaded(page)[0][2:8] == ["Katz a", "PROPN", "_", "_", "_", "_"]


def test_work_and_its_undoing_outlive_a_reload(page):
    click(page, 0, 5, 3)
    page.keyboard.press("a")
    before = downloaded(page)
    page.reload()
    assert downloaded(page) == before
    page.keyboard.press("Control+z")
    assert links(page) == ["_ _"] * 4 + ["3 _", "_ _"]
    page.keyboard.press("z")
    page.reload()
    assert page.is_disabled("#download")
    page.keyboard.press("y")
    page.click("#redo")
    assert downloaded(page) == before


def test_two_tabs_share_the_work_and_two_pages_do_not(page, show, lexicon):
    other = page.context.new_page()
    other.goto(page.url)
    page.keyboard.press("a")
    other.wait_for_selector(".accepted")
    assert show(review_page([CAT], lexicon, "fixes.conllu")).is_disabled("#download")


def test_a_browser_that_keeps_nothing_is_reported(page):
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full'); }; }")
    assert not page.is_visible("#unsaved")
    page.keyboard.press("a")
    assert page.is_visible("#unsaved") and len(downloaded(page)) == 6


def test_markup_stays_text(show, lexicon):
    forms = ["</script>", "<img src=x onerror=f()>", "<!--", "&amp;", "{{script}}", "#", "_"]
    odd = sentence(*[(form, "X", n, "dep" if n else "root") for n, form in enumerate(forms)])
    page = show(review_page([odd._replace(source="<img src=x>")], lexicon, "fixes.conllu"))
    click(page, 0, 2)
    assert page.locator(".form").all_text_contents() == forms and not page.locator("img").count()
    page.keyboard.press("a")
    assert [row[1] for row in downloaded(page)] == forms


@pytest.mark.parametrize("width", [1280, 480])
def test_labels_stay_clear_in_tangled_trees(show, lexicon, collisions, width):
    chance, tangled = random.Random(1), []
    for size in (4, 7, 12, 25):
        order, words = chance.sample(range(size), size), {}
        for count, word in enumerate(order):
            head = chance.choice(order[:count]) + 1 if count else 0
            label = chance.choice(sorted(LABELS - {"punct"})) if head else "root"
            words[word] = (chance.choice(["я", "и", "дом", "переоборудование"]), "X", head, label)
        tangled.append(sentence(*[words[word] for word in range(size)]))
    page = show(review_page(tangled, lexicon, "fixes.conllu"), width)
    assert page.locator(".arc text").count() == 48 and collisions(page) == []
