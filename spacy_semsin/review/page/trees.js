// The sentences. `armed` means that the next click on a word of the current sentence gives the selected one its head.
const view = { sentence: 0, word: -1, armed: false, punctuation: false };
const sections = data.sentences.map((_, number) => make("section", { "data-sentence": number }));
const looks = [];

const isMark = (word) => readingOf(word)[1] === "PUNCT";
const isEdited = (word) => word.edit.head !== undefined;
// The parser's rating says nothing of a link that is no longer the parser's.
const confidenceOf = (sentence, word) => (sentence.accepted || isEdited(word) || "displacedTo" in word ? 0 : word.confidence);

function drawTree(number, room) {
  const sentence = sentences[number], { words } = sentence, chosen = number === view.sentence ? view.word : -1;
  const links = words.map((word) => {
    const shown = view.punctuation || labelOf(word) !== "punct" || isEdited(word);
    return shown ? { head: headOf(word), label: labelOf(word) || "?" } : null;
  });
  const rated = (word) => view.punctuation || !isMark(word);
  const shapes = words.map((word) => ({
    form: word.form, mark: isMark(word),
    notes: [...(isMark(word) ? [] : [readingOf(word)[1]]), ...(rated(word) ? [percent(word.confidence)] : [])],
  }));
  const layout = layOut(shapes, [links], room);
  const arc = (place) => {
    const word = words[place], doubtful = isDoubtful(confidenceOf(sentence, word));
    const flags = { selected: place === chosen, edited: isEdited(word), open: !labelOf(word), doubtful };
    return { class: classes("arc", flags), "data-word": place, onclick: () => choose(number, place, false) };
  };
  const button = (place) => {
    const word = words[place], selected = place === chosen;
    const flags = { selected, armed: selected && view.armed, head: chosen >= 0 && place === headOf(words[chosen]) };
    return drawWord(layout, place,
      { class: classes("word", flags), "data-word": place, title: word.form, press: () => press(number, place) },
      !isMark(word) && make("svg:tspan", { class: word.edit.reading ? "edited" : "" }, readingOf(word)[1]),
      rated(word) && rating(confidenceOf(sentence, word)));
  };
  return layout.rows.map((row) => make("svg:svg", { width: room, height: baseOf(row) + WORD_HEIGHT + 2, lang: "ru" },
    drawArcs(layout, row, links, arc), row.words.map(button)));
}

function drawHeading(number) {
  const sentence = sentences[number], { accepted } = sentence;
  return make("div", { class: "heading" },
    make("b", {}, `${number + 1}`),
    make("span", { class: "sentence", lang: "ru" }, sentence.text),
    make("span", { class: "soft source" }, sentence.source),
    !accepted && isChanged(sentence) && make("span", { class: "status" }, "changed"),
    make("button", { class: "accept", "aria-pressed": accepted, onclick: () => accept(number, !accepted) },
      accepted ? "Accepted" : ["Accept ", make("kbd", {}, "A")]));
}

// Only the sentences whose look has changed are drawn again.
function drawSentences() {
  const room = Math.max(byId("text").clientWidth - 32, 200);
  sentences.forEach((sentence, number) => {
    const current = number === view.sentence, { accepted } = sentence;
    const edits = sentence.words.map((word) => [word.edit, word.displacedTo]);
    const look = JSON.stringify([room, view.punctuation, accepted, edits, current && view.word >= 0 && [view.word, view.armed]]);
    sections[number].className = classes("", { current, accepted, aiming: current && view.armed });
    if (look !== looks[number]) sections[number].replaceChildren(drawHeading(number), ...drawTree(number, room));
    looks[number] = look;
  });
}
