// Places the words and arcs of a sentence, so that no label touches a line or another label.
// A word is { form, mark, notes }: whether it is punctuation, and the small texts that must fit under it.
// Links are a list by word of { head, label }, with the head -1 for the root, or null where nothing is drawn.
const SIZES = [16, 15, 14, 13, 12], SMALL = 11, LONGEST = 28; // pixels of type, and letters
const MARGIN = 8, LEG = 7, CLEAR = 8; // an arc leaves its head LEG from the middle; a label keeps CLEAR of lines
const ruler = document.createElement("canvas").getContext("2d"), measured = new Map();
const family = getComputedStyle(document.body).fontFamily;

function measure(text, size = SMALL) {
  const key = `${size} ${text}`;
  if (!measured.has(key)) {
    ruler.font = `${size}px ${family}`;
    measured.set(key, ruler.measureText(text).width);
  }
  return measured.get(key);
}

function shortened(form, longest = LONGEST) {
  const letters = [...form];
  return letters.length > longest ? letters.slice(0, longest - 1).join("") + "…" : form;
}

// The places suit every version of the links, so that nothing jumps between them.
// Smaller type is tried before the sentence is wrapped into rows.
function layOut(words, versions, room) {
  for (const size of SIZES) {
    const layout = spread(words, versions, room, size, 1);
    if (layout) return layout;
  }
  return spread(words, versions, room, SIZES[1], Infinity);
}

// Moves words apart until each label has room; null if that takes too many rows.
function spread(words, versions, room, size, mostRows) {
  const gaps = words.map(() => ({ linked: false, before: 0, after: 0 }));
  for (const links of versions) {
    links.forEach((link, word) => link && [word, link.head].forEach((end) => end >= 0 && (gaps[end].linked = true)));
  }
  for (;;) {
    const layout = { ...wrap(words, gaps, room, size), words, room, size };
    if (layout.rows.length > mostRows) return null;
    let widened = false;
    for (const row of layout.rows) {
      const arcs = versions.flatMap((links) => arcsOf(layout, row, links));
      row.levels = arcs.reduce((most, arc) => Math.max(most, arc.level), 1);
      const known = row.words.map((word) => ({ ...gaps[word] }));
      for (const { word, from, to, half } of arcs.filter((arc) => arc.cramped)) {
        // Between two neighbouring words there are no legs, but for one at either side.
        const side = from < to ? "before" : "after", least = 2 * (half + CLEAR) + LEG + 1;
        const wanted = known[word - row.words[0]][side] < least ? least : least + LEG;
        if (gaps[word][side] < wanted) [gaps[word][side], widened] = [wanted, true];
      }
    }
    if (!widened) return layout;
  }
}

function wrap(words, gaps, room, size) {
  const widths = words.map(({ form, mark, notes }) =>
    Math.max(measure(shortened(form), size), ...notes.map((note) => measure(note))) + (mark ? 8 : 2 * size - 18));
  const rows = [], places = [];
  const middleIn = (row, word) => Math.max(row.right + widths[word] / 2,
    gaps[word].linked ? row.lastLeg + Math.max(row.wanted, gaps[word].before) : 0);
  words.forEach(({ form, mark }, word) => {
    // A mark stays with its word: the next one if it opens a bracket, and otherwise the last.
    const next = words[word + 1], opens = (text) => /^[(«[„]/.test(text);
    const kept = next && (opens(form) || (!mark && next.mark && !opens(next.form))) ? widths[word + 1] : 0;
    const reach = Math.max(widths[word] / 2 + kept + MARGIN, gaps[word].after);
    let row = rows.at(-1);
    if (!row || middleIn(row, word) + reach > room) {
      rows.push((row = { words: [], right: MARGIN, end: 0, lastLeg: 0, wanted: 0 }));
    }
    const x = middleIn(row, word);
    places.push({ row, x, left: x - widths[word] / 2, width: widths[word] });
    row.words.push(word);
    row.right = x + widths[word] / 2;
    row.end = Math.max(row.end, row.right + MARGIN, x + gaps[word].after);
    if (gaps[word].linked) [row.lastLeg, row.wanted] = [x, gaps[word].after];
  });
  return { rows, places };
}

// The pieces of arcs that lie in a row; one between rows runs out to the edge.
// Each takes the lowest level above the shorter ones under it.
function arcsOf({ words, places }, row, links) {
  const arcs = [];
  links.forEach((link, word) => {
    const head = places[link?.head], ends = places[word].row === row, starts = head?.row === row;
    if (!link || (!ends && !starts)) return;
    const side = Math.sign(word - link.head);
    const to = ends ? places[word].x : side > 0 ? row.end : 0;
    const from = !head ? to : starts ? head.x + LEG * side : side > 0 ? 0 : row.end;
    const text = !ends ? "" : head && !starts ? `${link.label} ‹ ${shortened(words[link.head].form, 12)}` : link.label;
    const half = measure(text) / 2, reach = head ? 0 : half + CLEAR;
    const low = Math.min(from, to) - reach, high = Math.max(from, to) + reach;
    arcs.push({ word, from, to, starts, ends, text, half, low, high, root: !head });
  });
  const shared = new Map(); // links that leave one head for other rows share a line
  arcs.sort((a, b) => a.root - b.root || a.high - a.low - (b.high - b.low));
  arcs.forEach((arc, count) => {
    const key = arc.ends ? arc.word : `${arc.from}>${arc.to}`;
    const under = arcs.slice(0, count).filter((other) => other.low < arc.high && arc.low < other.high);
    arc.level = shared.get(key) ?? 1 + Math.max(0, ...under.map((other) => other.level));
    shared.set(key, arc.level);
  });
  return arcs.map((arc) => ({ ...arc, ...placeLabel(arc, arcs) }));
}

// As near to the middle of its arc as the legs of higher arcs allow.
function placeLabel({ low, high, level, half, ends, root }, arcs) {
  const centre = (low + high) / 2, reach = half + CLEAR;
  if (root || !ends) return { middle: centre };
  const legs = arcs.filter((arc) => arc.level > level).flatMap((arc) => [arc.from, arc.to]);
  const posts = [low, ...legs.filter((x) => low < x && x < high).sort((a, b) => a - b), high];
  const free = posts.slice(1).flatMap((right, i) =>
    right - posts[i] < 2 * reach ? [] : [Math.max(posts[i] + reach, Math.min(centre, right - reach))]);
  free.sort((a, b) => Math.abs(a - centre) - Math.abs(b - centre));
  return { middle: free[0] ?? centre, cramped: !free.length };
}
