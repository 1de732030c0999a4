// All that the corpus says of one term, each statement with its sentence.
const termLink = (place) => make("a", { href: addressOf(place) }, terms[place].name);

function quotation(sentence, words = "") {
  const [file, place, text] = data.sources[sentence];
  const at = words ? text.indexOf(words) : -1;
  const marked = at < 0 ? [text] : [text.slice(0, at), make("mark", {}, words), text.slice(at + words.length)];
  return make("blockquote", { lang: "ru" }, marked, " ", soft(`${file}:${place}`));
}

const section = (id, title, items) => items.length > 0 && part(id, title, make("ul", {}, items.map((item) => make("li", {}, ...item))));

// Ties that one sentence states are shown together.
function tieItems(term) {
  const groups = new Map();
  const kinds = { "Is a kind of": term.broader, "Is a part of": term.wholes, "Has the kinds": term.narrower, "Has the parts": term.parts };
  for (const [title, ties] of Object.entries(kinds)) {
    for (const [other, sentence] of ties.filter(([, , stated]) => stated)) {
      const key = `${title} ${sentence}`;
      if (groups.has(key)) groups.get(key).links.push(", ", termLink(other));
      else groups.set(key, { title, sentence, links: [termLink(other)] });
    }
  }
  return [...groups.values()].map(({ title, sentence, links }) => [`${title} `, links, quotation(sentence)]);
}

function showTerm(place) {
  const term = terms[place];
  const view = make("div", {},
    make("h2", { lang: "ru" }, term.name),
    make("p", { class: "soft" }, `Mentions: ${term.count}`, term.variants.length > 0 && ` · Variants: ${term.variants.join(", ")}`),
    term.definition && make("div", { id: "definition" },
      make("p", { class: "definition", lang: "ru" }, term.definition[0]), quotation(term.definition[1])),
    hierarchy(place),
    section("ties", "Evidence for the hierarchy", tieItems(term)),
    section("said", "Events and facts", term.said.map(([text, sentence]) => [text, quotation(sentence)])),
    section("uses", "Uses", term.uses.map(([sentence, words]) => [quotation(sentence, words)])));
  byId("term").replaceChildren(view);
  byId("term").scrollTop = 0;
}
