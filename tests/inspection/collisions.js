// Lists the texts that leave the page's width or overlap, and the labels that a line runs through.
() => [...document.querySelectorAll("#text svg")].flatMap((svg) => {
  const texts = [...svg.querySelectorAll(".word text, .arc text")].map((e) => [e.textContent, e.getBBox()]);
  const points = [...svg.querySelectorAll(".line")].flatMap((line) =>
    Array.from({ length: line.getTotalLength() / 4 }, (_, i) => line.getPointAtLength(4 * i)));
  const shared = (a, b, at, size) => Math.min(a[at] + a[size], b[at] + b[size]) - Math.max(a[at], b[at]);
  const meet = (a, b) => shared(a, b, "x", "width") > 1 && shared(a, b, "y", "height") > 2;
  const holds = (box, { x, y }) => box.x < x && x < box.x + box.width && box.y < y && y < box.y + box.height;
  const room = document.getElementById("text").clientWidth - svg.getBoundingClientRect().left;
  return texts.filter(([, box]) => box.x < 0 || box.x + box.width > room || points.some((p) => holds(box, p)) ||
    texts.some(([, other]) => other !== box && meet(box, other))).map(([text]) => text);
})
