// The sentences at the present step, with their phrases, entities and segments.
const BAND = 16;
const SEGMENT_COLOURS = ["#5f6b7c", "#1f7a99", "#97711a", "#5b5fc7", "#66801f"];
let trees = [];

const posOf = (state) => data.readings[state.readings[0]].pos;
const isMark = (word) => posOf(stateOf(word, LAST)) === "PUNCT";
const countOf = (state) => (state.readings.length > 1 ? ` ×${state.readings.length}` : "");
const pointer = (state) => (state.antecedent < 0 ? "" : `↩ ${shortened(data.words[state.antecedent], 12)}`);

// `words` are numbered in the text, and the links in their sentence.
function linksAt(words, step) {
  return words.map((word) => {
    const state = stateOf(word, step);
    if (!state.label || (state.label === "punct" && !view.punctuation)) return null;
    return { head: state.head < 0 ? -1 : state.head - words[0], label: labelOf(word, state) };
  });
}

function shapeOf([first, last, paragraph]) {
  const words = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const relinked = (state, i, all) => i && ["head", "label", "name"].some((key) => state[key] !== all[i - 1][key]);
  const steps = new Set(words.flatMap((word) => histories[word].filter(relinked).map((state) => state.step)));
  const shown = words.map((word) => {
    const notes = histories[word].flatMap((state) => [posOf(state) + countOf(state), pointer(state)]);
    const rated = view.punctuation || !isMark(word) ? [percent(data.confidence[word])] : [];
    return { form: data.words[word], mark: isMark(word), notes: isMark(word) ? rated : [...notes, ...rated] };
  });
  return { words, shown, paragraph, versions: [...steps].map((step) => linksAt(words, step)) };
}

function arcAttributes(word) {
  const now = stateOf(word), before = stateOf(word, Math.max(view.step - 1, 0));
  const changed = view.step < LAST && (now.head !== before.head || now.label !== before.label);
  const flags = { changed, selected: word === view.selected, doubtful: isDoubtful(confidenceOf(word)) };
  return { class: classes("arc", flags), "data-word": word, onclick: () => select(word) };
}

function wordAtStep({ layout, words }, place) {
  const word = words[place], state = stateOf(word), chosen = view.selected >= 0 ? stateOf(view.selected) : {};
  const flags = {
    selected: word === view.selected, head: word === chosen.head, antecedent: word === chosen.antecedent,
    changed: view.step < LAST && state.step === view.step && events[word].some((event) => event.step === view.step),
  };
  const title = `${word + 1}: ${data.words[word]}`, { row, x } = layout.places[place];
  const drawn = drawWord(layout, place, { class: classes("word", flags), "data-word": word, title, press: () => select(word) },
    !isMark(word) && [posOf(state), countOf(state) && make("svg:tspan", { class: "count" }, countOf(state))],
    (view.punctuation || !isMark(word)) && rating(confidenceOf(word)));
  if (pointer(state)) drawn.append(make("svg:text", { class: "anaphora", x, y: baseOf(row) + WORD_HEIGHT + 10 }, pointer(state)));
  return drawn;
}

// A bar under each run of words of one phrase, entity or segment. Parts of a segment share a colour.
function drawBands({ layout, words }, row, kind, y) {
  const runs = [];
  for (const place of row.words) {
    const [id, label] = stateOf(words[place])[kind], { left, width } = layout.places[place];
    if (runs.at(-1)?.id === id) runs.at(-1).right = left + width;
    else runs.push({ id, label, left, right: left + width });
  }
  const ids = [...new Set(words.map((word) => stateOf(word)[kind][0]))];
  return runs.filter((run) => run.id >= 0).map(({ id, label, left, right }) => {
    const colour = SEGMENT_COLOURS[ids.indexOf(id) % SEGMENT_COLOURS.length];
    return make("svg:g", { class: `band ${kind}`, style: kind === "segment" ? `color: ${colour}` : "" },
      make("svg:title", {}, `${kind} ${label}`),
      make("svg:rect", { x: left + 3, y, width: right - left - 6, height: 3, rx: 1.5 }),
      measure(label, 10) < right - left && make("svg:text", { x: left + 3, y: y + 12 }, label));
  });
}

function drawRow(tree, row, links) {
  const ever = (test) => row.words.some((place) => histories[tree.words[place]].some(test));
  const kinds = ["phrase", "entity", "segment"].filter((kind) => ever((state) => state[kind][0] >= 0));
  const top = baseOf(row) + WORD_HEIGHT + (ever(pointer) ? 15 : 2);
  return make("svg:svg", { width: tree.layout.room, height: top + kinds.length * BAND + 2 },
    drawArcs(tree.layout, row, links, (place) => arcAttributes(tree.words[place])),
    row.words.map((place) => wordAtStep(tree, place)),
    kinds.flatMap((kind, i) => drawBands(tree, row, kind, top + i * BAND)));
}

// The panel stands beside the text, unless a sentence needs the width.
function layOutText() {
  const text = byId("text"), shapes = data.sentences.map(shapeOf);
  const room = () => Math.max(text.clientWidth - 32, 200);
  document.body.classList.remove("stacked");
  const beside = room(), fits = ({ shown, versions }) => spread(shown, versions, beside, SIZES[2], 1);
  document.body.classList.toggle("stacked", innerWidth < 760 || (beside < 1200 && !shapes.every(fits)));
  const width = room();
  trees = shapes.map(({ words, shown, versions, paragraph }) => ({
    words, layout: layOut(shown, versions, width), section: make("section", { class: paragraph ? "paragraph" : "" }),
  }));
  text.replaceChildren(...trees.map((tree) => tree.section));
  if (!trees.length) text.append(make("p", { class: "soft" }, "The text has no words."));
}

// Only the sentences whose look has changed are drawn again.
function drawText() {
  const chosen = view.selected >= 0 ? [view.selected, stateOf(view.selected).antecedent] : [];
  for (const tree of trees) {
    const latest = Math.max(...tree.words.map((word) => stateOf(word).step));
    const look = `${latest} ${latest === view.step} ${view.step === LAST} ${chosen.filter((word) => tree.words.includes(word))}`;
    if (look === tree.look) continue;
    const links = linksAt(tree.words, view.step);
    tree.section.replaceChildren(...tree.layout.rows.map((row) => drawRow(tree, row, links)), ...findingList(trees.indexOf(tree)));
    tree.look = look;
  }
}
