// Draws the sentences. A long one wraps into rows, and an arc between rows runs out to their edges.
const LEVEL = 17, WORD_HEIGHT = 38, BAND = 16, MARGIN = 8, LONGEST = 28;
const SEGMENT_COLOURS = ["#5f6b7c", "#1f7a99", "#97711a", "#5b5fc7", "#66801f"];
const ruler = document.createElement("canvas").getContext("2d");
const family = getComputedStyle(document.body).fontFamily;
let layouts = [];

function measure(text, size = 11) {
  ruler.font = `${size}px ${family}`;
  return ruler.measureText(text).width;
}

function shortened(word) {
  const letters = [...data.words[word]];
  return letters.length > LONGEST ? letters.slice(0, LONGEST - 1).join("") + "…" : data.words[word];
}

const isMark = (word) => data.readings[stateOf(word, LAST).readings[0]].pos === "PUNCT";
const pointer = (state) => (state.antecedent < 0 ? "" : `↩ ${shortened(state.antecedent)}`);

function widthOf(word) {
  const last = stateOf(word, LAST), form = measure(shortened(word), 16);
  if (isMark(word) && !view.punctuation) return form + 12;
  return Math.max(form, measure(labelOf(word, last)), measure(pointer(last)), 48) + 14;
}

// Places are fixed for the whole replay, so that nothing jumps.
function layOut([first, last], room) {
  const rows = [], places = new Map();
  for (let word = first; word <= last; word++) {
    const width = widthOf(word);
    let row = rows.at(-1);
    const opens = /^[(«[„]/.test(data.words[word]) && word < last;
    const needed = width + (opens ? widthOf(word + 1) : 0);
    const spare = isMark(word) && !opens ? 0 : 36;
    if (!row || row.end + needed > room - MARGIN - spare) rows.push((row = { words: [], end: MARGIN }));
    places.set(word, { row, left: row.end, width, x: row.end + width / 2 });
    row.words.push(word);
    row.end += width;
  }
  const layout = { rows, places, room };
  for (const row of rows) {
    row.levels = Math.max(1, ...arcsOf(layout, row, LAST).map((arc) => arc.level));
    const ever = (test) => row.words.some((word) => histories[word].some(test));
    row.bands = ["phrase", "entity", "segment"].filter((kind) => ever((state) => state[kind][0] >= 0));
    row.pointers = ever((state) => state.antecedent >= 0);
  }
  return layout;
}

// The pieces of arcs that lie in a row. Each takes the lowest level above the shorter ones under it.
function arcsOf({ places }, row, step) {
  const arcs = [];
  for (const [word, place] of places) {
    const state = stateOf(word, step), head = places.get(state.head);
    if (!state.label || (state.label === "punct" && !view.punctuation)) continue;
    const ends = place.row === row, starts = head?.row === row;
    if (!ends && !starts) continue;
    const side = Math.sign(word - state.head);
    const to = ends ? place.x : side > 0 ? row.end + MARGIN : 0;
    const from = !head ? to : starts ? head.x + 7 * side : side > 0 ? 0 : row.end + MARGIN;
    const far = head && !starts ? ` ‹ ${shortened(state.head)}` : "";
    const text = ends ? labelOf(word, state) + far : "";
    const half = measure(text) / 2;
    const middle = Math.max(half, Math.min((from + to) / 2, row.end + MARGIN - half));
    const low = Math.min(from, to, middle - half), high = Math.max(from, to, middle + half);
    arcs.push({ word, from, to, starts, ends, text, middle, half, low, high, root: !head });
  }
  // Links that leave one head for other rows share a line.
  const shared = new Map(), placed = [];
  arcs.sort((a, b) => a.root - b.root || Math.abs(a.to - a.from) - Math.abs(b.to - b.from));
  for (const arc of arcs) {
    const key = arc.ends ? arc.word : `${arc.from}>${arc.to}`;
    const under = placed.filter((other) => other.low < arc.high - 1 && arc.low < other.high - 1);
    arc.level = shared.get(key) ?? 1 + Math.max(0, ...under.map((other) => other.level));
    shared.set(key, arc.level);
    placed.push(arc);
  }
  return arcs;
}

function drawArc(arc, base, spacing) {
  const { from, to, word } = arc, y = base - arc.level * spacing - 3;
  const turn = Math.sign(to - from) * Math.min(11, Math.abs(to - from) / 2);
  const up = arc.starts ? `M${from},${base} V${y + 11} Q${from},${y} ${from + turn},${y}` : `M${from},${y}`;
  const down = arc.ends ? `H${to - turn} Q${to},${y} ${to},${y + 11} V${base - 3}` : `H${to}`;
  const now = stateOf(word), before = stateOf(word, Math.max(view.step - 1, 0));
  const changed = view.step < LAST && (now.head !== before.head || now.label !== before.label);
  const classes = `arc${changed ? " changed" : ""}${word === view.selected ? " selected" : ""}`;
  return make("svg:g", { class: classes, "data-word": word, onclick: () => select(word) },
    make("svg:path", { class: "line", d: `${up} ${down}` }),
    arc.ends && make("svg:path", { class: "tip", d: `M${to},${base} l-3.5,-6 h7 z` }),
    arc.ends && make("svg:rect", { x: arc.middle - arc.half - 2, y: y - 4, width: 2 * arc.half + 4, height: 8 }),
    arc.ends && make("svg:text", { x: arc.middle, y: y + 3 }, arc.text));
}

function drawWord(word, { left, width, x }, top) {
  const state = stateOf(word), chosen = view.selected >= 0 ? stateOf(view.selected) : {};
  const flags = {
    selected: word === view.selected, head: word === chosen.head, antecedent: word === chosen.antecedent,
    changed: view.step < LAST && state.step === view.step && events[word].some((event) => event.step === view.step),
  };
  const classes = ["word", ...Object.keys(flags).filter((flag) => flags[flag])].join(" ");
  const onkeydown = (event) => event.key === "Enter" && select(word);
  const count = state.readings.length;
  return make("svg:g", { class: classes, "data-word": word, tabindex: 0, role: "button", onkeydown, onclick: () => select(word) },
    make("svg:title", {}, `${word + 1}: ${data.words[word]}`),
    make("svg:rect", { x: left + 2, y: top, width: width - 4, height: WORD_HEIGHT - 2 }),
    make("svg:text", { class: "form", x, y: top + 17 }, shortened(word)),
    !isMark(word) && make("svg:text", { x, y: top + 31 }, data.readings[state.readings[0]].pos,
      count > 1 && make("svg:tspan", { class: "count" }, ` ×${count}`)),
    state.antecedent >= 0 && make("svg:text", { class: "anaphora", x, y: top + WORD_HEIGHT + 9 }, pointer(state)));
}

// A bar under each run of words of one phrase, entity or segment. Parts of a segment share a colour.
function drawBands({ places }, row, kind, y) {
  const runs = [];
  for (const word of row.words) {
    const [id, label] = stateOf(word)[kind], { left, width } = places.get(word);
    if (runs.at(-1)?.id === id) runs.at(-1).right = left + width;
    else runs.push({ id, label, left, right: left + width });
  }
  const ids = [...new Set([...places.keys()].map((word) => stateOf(word)[kind][0]))];
  return runs.filter((run) => run.id >= 0).map(({ id, label, left, right }) => {
    const colour = SEGMENT_COLOURS[ids.indexOf(id) % SEGMENT_COLOURS.length];
    return make("svg:g", { class: `band ${kind}`, style: kind === "segment" ? `color: ${colour}` : "" },
      make("svg:title", {}, `${kind} ${label}`),
      make("svg:rect", { x: left + 3, y, width: right - left - 6, height: 3, rx: 1.5 }),
      measure(label, 10) < right - left && make("svg:text", { x: left + 3, y: y + 12 }, label));
  });
}

function drawRow(layout, row) {
  const arcs = arcsOf(layout, row, view.step), base = row.levels * LEVEL + 16;
  const spacing = (LEVEL * row.levels) / Math.max(row.levels, ...arcs.map((arc) => arc.level));
  const bands = base + WORD_HEIGHT + (row.pointers ? 15 : 2);
  const drawn = arcs.reverse().map((arc) => drawArc(arc, base, spacing));
  return make("svg:svg", { width: layout.room, height: bands + row.bands.length * BAND + 2 },
    drawn,
    row.words.map((word) => drawWord(word, layout.places.get(word), base + 1)),
    row.bands.flatMap((kind, i) => drawBands(layout, row, kind, bands + i * BAND)));
}

function layOutText() {
  const text = document.getElementById("text");
  const room = Math.max(text.clientWidth - 32, 200);
  layouts = data.sentences.map((sentence) => ({
    ...layOut(sentence, room), section: make("section", { class: sentence[2] ? "paragraph" : "" }),
  }));
  text.replaceChildren(...layouts.map((layout) => layout.section));
  if (!layouts.length) text.append(make("p", { class: "soft" }, "The text has no words."));
}

// Only the sentences whose look has changed are drawn again.
function drawText() {
  const chosen = view.selected >= 0 ? [view.selected, stateOf(view.selected).antecedent] : [];
  for (const layout of layouts) {
    const latest = Math.max(...[...layout.places.keys()].map((word) => stateOf(word).step));
    const fresh = latest === view.step && view.step < LAST;
    const look = `${latest} ${fresh} ${chosen.filter((word) => layout.places.has(word))}`;
    if (look !== layout.look) layout.section.replaceChildren(...layout.rows.map((row) => drawRow(layout, row)));
    layout.look = look;
  }
}
