// The list of terms. The address holds the chosen one, so the browser's Back retraces a walk.
const PAGE = 200;
let shown = PAGE;
let found = [];

const chosen = () => (Object.hasOwn(terms, location.hash.slice(1)) && Number(location.hash.slice(1))) || 0;

// Terms with the words in their names come before those with them in their definitions.
function search() {
  const words = folded(byId("query").value).split(/\s+/).filter(Boolean);
  const places = [...terms.keys()].filter((place) => terms[place].definition || !byId("defined").checked);
  const having = (field) => places.filter((place) => words.every((word) => terms[place][field].includes(word)));
  const exact = places.filter((place) => folded(terms[place].name) === words.join(" "));
  found = [...new Set([...exact, ...having("names"), ...having("everything")])];
  shown = PAGE;
  byId("tally").textContent = `${found.length} of ${terms.length} terms`;
  showList();
  byId("list").scrollTop = 0;
}

function showList() {
  const row = (place) => make("a", { href: addressOf(place), "aria-current": place === chosen(), lang: "ru" },
    make("span", {}, terms[place].name), soft(String(terms[place].count)));
  const more = () => { shown += PAGE; showList(); };
  byId("list").replaceChildren(make("div", {}, found.slice(0, shown).map(row),
    found.length === 0 && make("p", { class: "soft" }, "No term matches."),
    found.length > shown && make("button", { onclick: more }, "Show more")));
}

function follow() {
  if (terms.length) showTerm(chosen());
  for (const row of byId("list").querySelectorAll("a")) row.setAttribute("aria-current", row.hash === addressOf(chosen()));
}

byId("query").addEventListener("input", search);
byId("defined").addEventListener("change", search);
byId("query").addEventListener("keydown", (event) => {
  if (event.key === "Enter" && found.length) location.hash = addressOf(found[0]);
});
addEventListener("hashchange", follow);
search();
follow();
