// The terms, with their ties read both ways. A term is known by its place in the ranking.
const terms = data.terms;
const folded = (text) => text.toLowerCase().replaceAll("ё", "е");
const addressOf = (place) => `#${place}`;

for (const term of terms) {
  Object.assign(term, { narrower: [], wholes: [] });
  term.names = folded([term.name, ...term.variants, ...term.uses.map(([, text]) => text)].join("\n"));
  term.everything = `${term.names}\n${folded(term.definition?.[0] ?? "")}`;
}
terms.forEach((term, place) => {
  for (const [other, ...rest] of term.broader) terms[other].narrower.push([place, ...rest]);
  for (const [other, ...rest] of term.parts) terms[other].wholes.push([place, ...rest]);
});
