// A term between what is above it, on the left, and what is under it, on the right.
const BOX = { width: 220, height: 28, step: 36, gap: 56, letters: 26, most: 14 };

function box(place, x, y, here) {
  const { name } = terms[place];
  const shown = name.length > BOX.letters ? `${name.slice(0, BOX.letters - 1)}…` : name;
  return make("svg:a", { href: addressOf(place), class: classes("box", { here }), "aria-label": name },
    make("svg:title", {}, name),
    make("svg:rect", { x, y: y - BOX.height / 2, width: BOX.width, height: BOX.height }),
    make("svg:text", { x: x + BOX.width / 2, y: y + 4 }, shown));
}

function hierarchy(place) {
  const term = terms[place];
  const side = (kinds, parts) => [...parts.map((tie) => [...tie, true]), ...kinds.map((tie) => [...tie, false])];
  const sides = [side(term.broader, term.wholes), side(term.narrower, term.parts)];
  if (!sides.some((ties) => ties.length)) return null;
  const rows = Math.min(BOX.most, Math.max(...sides.map((ties) => ties.length)));
  const [middle, column] = [(rows * BOX.step) / 2, BOX.width + BOX.gap];
  const centre = 1 + (sides[0].length ? column : 0);
  const shapes = sides.flatMap((ties, right) => ties.slice(0, rows).flatMap(([other, , stated, part], row, shown) => {
    const x = centre + (right ? column : -column);
    const y = middle + (row - (shown.length - 1) / 2) * BOX.step;
    const [from, to] = right ? [centre + BOX.width, x] : [centre, x + BOX.width];
    const bend = (from + to) / 2;
    const d = `M${from} ${middle}C${bend} ${middle} ${bend} ${y} ${to} ${y}`;
    return [make("svg:path", { d, class: classes("edge", { part, inferred: !stated }) }), box(other, x, y, false)];
  }));
  const width = centre + BOX.width + 1 + (sides[1].length ? column : 0);
  const rest = sides.flatMap((ties) => ties.slice(rows));
  return part("hierarchy", "Hierarchy",
    make("p", { class: "legend" }, "Wider terms are on the left.", make("span", {}, "kind"),
      make("span", { class: "inferred" }, "kind, by its words"), make("span", { class: "part" }, "part")),
    make("div", {}, make("svg:svg", { width, height: rows * BOX.step }, shapes, box(place, centre, middle, true))),
    rest.length > 0 && make("p", {}, "Also: ", rest.flatMap(([other], at) => [at ? ", " : "", termLink(other)])));
}
