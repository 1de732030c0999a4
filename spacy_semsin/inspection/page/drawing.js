// Draws the arcs and words of one row of a layout. The page gives each its attributes.
const LEVEL = 17, CORNER = 6, WORD_HEIGHT = 50;
const DOUBTFUL = 0.7; // the legends name it

const isDoubtful = (confidence) => confidence > 0 && confidence < DOUBTFUL;
const percent = (confidence) => `${Math.floor(confidence * 100 + 1e-6)}%`; // only a certain link shows 100
const baseOf = (row) => row.levels * LEVEL + 16;

function drawArcs(layout, row, links, attributesOf) {
  return arcsOf(layout, row, links).reverse().map((arc) => drawArc(arc, baseOf(row), attributesOf(arc.word)));
}

// The line breaks off for its label.
function drawArc({ from, to, starts, ends, root, level, middle, half, text }, base, attributes) {
  const y = base - level * LEVEL - 3, side = Math.sign(to - from), turn = side * CORNER, gap = side * (half + 2);
  const up = starts ? `M${from},${base} V${y + CORNER} Q${from},${y} ${from + turn},${y}` : `M${from},${y}`;
  const down = `H${middle - gap} M${middle + gap},${y} H${to - turn} Q${to},${y} ${to},${y + CORNER} V${base - 3}`;
  const d = root ? `M${to},${y + 8} V${base - 3}` : `${up} ${ends ? down : `H${to}`}`;
  return make("svg:g", attributes,
    make("svg:path", { class: "line", d }),
    ends && make("svg:path", { class: "tip", d: `M${to},${base} l-3.5,-6 h7 z` }),
    ends && make("svg:text", { x: middle, y: y + 3 }, text));
}

// A button, with up to two small lines under the form. `press` answers a click, Enter and the space bar.
function drawWord({ words, places, size }, word, { press, title, ...attributes }, first, second) {
  const { row, left, width, x } = places[word], top = baseOf(row) + 1;
  const onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    press();
  };
  return make("svg:g", { ...attributes, tabindex: 0, role: "button", onkeydown, onclick: press },
    make("svg:title", {}, title),
    make("svg:rect", { x: left + 1, y: top, width: width - 2, height: WORD_HEIGHT - 2 }),
    make("svg:text", { class: "form", x, y: top + 17, style: `font-size: ${size}px` }, shortened(words[word].form)),
    first && make("svg:text", { x, y: top + 31 }, first),
    second && make("svg:text", { x, y: top + 44 }, second));
}

const rating = (confidence) => confidence > 0 &&
  make("svg:tspan", { class: classes("rating", { doubtful: isDoubtful(confidence) }) }, percent(confidence));
