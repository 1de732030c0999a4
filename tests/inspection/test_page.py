"""The explanation page, in headless Chromium."""

import json
import re

import pytest
from spacy.tokens import Doc

import spacy_semsin

SHORT = "Несмотря на дождь, Иван проверил свой насос в сарае."
LONG = (
    "Несмотря на сильный дождь, инженер Иван Петров, который с прошлого года работает на заводе в "
    "Туле, ещё раз проверил свой новый насос, а потом, не дожидаясь конца смены, рассказал мастеру "
    "о том, что вода из старого колодца время от времени попадает в трубу."
)


def texts(page, selector):
    return page.locator(selector).all_text_contents()


def data(page):
    return json.loads(re.search(r'id="data">(.*?)</script>', page.html)[1])


def test_the_last_step_is_the_parse(nlp):
    found, doc = data(spacy_semsin.explain(LONG)), nlp(LONG)
    states = found["start"]
    for step in found["steps"]:
        for word, state in step["states"].items():
            states[int(word)] = state
    shown = [
        (head, label, name, found["readings"][r[0]]["pos"]) for head, label, name, r, *_ in states
    ]
    assert shown == [
        (-1 if t.head == t else t.head.i, t.dep_.lower(), t._.sem_link, t.pos_) for t in doc
    ]


def test_a_doc_keeps_its_words_and_sentences(nlp):
    doc = Doc(nlp.vocab, words=["Мы", "ушли", "темно", "т. е."], sent_starts=[1, 0, 1, 0])
    found = data(spacy_semsin.explain(doc))
    assert found["words"][-1] == "т. е." and [s[:2] for s in found["sentences"]] == [[0, 1], [2, 3]]
    with pytest.raises(TypeError, match="a string or a Doc"):
        spacy_semsin.explain(doc[:2])


@pytest.mark.once
def test_labels_and_marks(show):
    page = show(spacy_semsin.explain(SHORT).html)
    assert texts(page, '.arc[data-word="4"] text') == ["nsubj"]
    page.click("#semsin")
    assert texts(page, '.arc[data-word="4"] text') == ["Субъект"]
    assert texts(page, ".band.phrase text") == ["PREP"] and "PER" in texts(
        page, ".band.entity text"
    )
    assert page.locator(".band.segment").count() >= 2 and texts(page, "text.anaphora") == ["↩ Иван"]
    arcs = page.locator(".arc").count()
    page.check("#punctuation")
    assert page.locator(".arc").count() == arcs + 2


@pytest.mark.once
def test_replay(show):
    page = show(spacy_semsin.explain(SHORT).html)
    final = page.locator(".arc").count()
    page.keyboard.press("Home")
    assert page.locator(".arc").count() == 0 and page.locator(".count").count() > 2
    counts = []
    for _ in range(int(page.get_attribute("#slider", "max"))):
        page.keyboard.press("ArrowRight")
        counts.append(page.locator(".arc").count())
    assert counts[-1] == final and len(set(counts)) > 4
    page.fill("#slider", "2")
    page.keyboard.press("ArrowLeft")
    assert page.inner_text("#step").startswith("Step 1 of")


@pytest.mark.once
def test_a_click_on_a_word(show):
    page = show(spacy_semsin.explain(SHORT).html)
    page.click('.word[data-word="7"]')
    assert "obj (Вин) of проверил" in page.inner_text("#link")
    assert re.search(r"насос NOUN Nom .* [a-z-]+$", texts(page, "#readings li:has(del)")[0])
    assert "предмет/" in page.inner_text("#class")
    assert texts(page, "#why p")[0] == "«насос» is the object of «проверил»."
    assert len(texts(page, "#why p")) > 1 and not page.is_visible("#rivals")
    page.click("#workings > summary")
    assert page.inner_text("#rule .acting").strip().startswith("link H -> W")
    assert re.match(r"проверил obj.*\d\.\d\d$", texts(page, "#rivals tr")[0])
    assert page.locator("#rivals tr").count() > 1
    assert "sum of the weights" in page.inner_text("#rivals .key")
    page.keyboard.press("Home")
    assert page.locator("#readings del").count() == 0 and "not attached" in page.inner_text("#link")
    assert page.locator("#why").count() == 0
    page.keyboard.press("End")
    page.click('.word[data-word="5"]')
    frame = dict(zip(texts(page, "#frame dt"), texts(page, "#frame dd"), strict=True))
    assert frame["Вин"].startswith("accusative")


@pytest.mark.once
@pytest.mark.parametrize("width", [1200, 480])
def test_long_text_fits_and_nothing_overlaps(show, collisions, width):
    page = show(spacy_semsin.explain("\n\n".join([LONG, SHORT, LONG])).html)
    page.set_viewport_size({"width": width, "height": 800})
    page.click("#semsin")
    assert page.locator("section.paragraph").count() == 3
    assert page.locator(".form").count() > 100 and collisions(page) == []


@pytest.mark.once
def test_no_label_touches_a_line_at_any_step(show, collisions):
    page = show(spacy_semsin.explain(LONG).html)
    page.check("#punctuation")
    for step in range(0, int(page.get_attribute("#slider", "max")), 6):
        page.fill("#slider", str(step))
        assert collisions(page) == []


@pytest.mark.once
def test_twelve_long_words_stay_in_one_row(show, collisions):
    text = (
        "Руководители крупнейших предприятий, обслуживающих городские электрические сети, "
        "подготовили совместные предложения по модернизации оборудования."
    )
    page = show(spacy_semsin.explain(text).html, width=1280)
    assert page.locator("#text svg").count() == 1 and collisions(page) == []


@pytest.mark.once
def test_each_link_shows_its_confidence(show, nlp):
    page, doc = show(spacy_semsin.explain(SHORT).html), nlp(SHORT)
    thousandths = [round(1000 * token._.confidence) for token in doc if not token.is_punct]
    assert texts(page, ".rating") == [f"{value // 10}%" for value in thousandths]
    assert page.locator(".arc.doubtful").count() == sum(value < 700 for value in thousandths)
    page.click('.word[data-word="0"]')
    assert page.inner_text("#confidence").startswith(f"{thousandths[0] // 10}% chance")
    page.keyboard.press("ArrowLeft")
    assert page.locator(".rating, #confidence").count() == 0


@pytest.mark.once
def test_markup_stays_text(show, nlp):
    words = ["</script>", "<img src=x onerror=alert(1)>", "<!--", "&amp;", "{{script}}", "кот"]
    page = show(spacy_semsin.explain(Doc(nlp.vocab, words=words)).html)
    page.click('.word[data-word="1"]')
    assert texts(page, ".form") == words and page.locator("img").count() == 0
    assert "no words" in show(spacy_semsin.explain(" ").html).inner_text("#text")


@pytest.mark.once
def test_two_frames_in_a_notebook(show):
    cells = [spacy_semsin.explain(text)._repr_html_() for text in (SHORT, 'Кот "спит".')]
    page = show('<meta charset="utf-8"><link rel="icon" href="data:,">' + "".join(cells))
    first, second = (page.frame_locator("iframe").nth(number) for number in range(2))
    second.locator('.word[data-word="0"]').click()
    page.keyboard.press("Home")
    second.get_by_text("not attached yet").wait_for()
    assert second.locator(".arc").count() == 0 and first.locator(".arc").count() > 5


@pytest.mark.once
def test_facts_and_events(show):
    page = show(spacy_semsin.explain("Кот ест рыбу. Закройте кран.").html)
    assert texts(page, ".finding.fact button") == ["Кот | есть | рыбу"]
    assert texts(page, ".silence") == ["none«Закройте» gave no fact: an imperative has no subject."]
    page.locator(".finding.event button").last.click()
    assert texts(page, ".word.selected text")[0] == "Закройте"
    assert "event-of-verb" in texts(page, "#findings")[0]
    page.keyboard.press("Home")
    assert page.locator(".findings").count() == 0
