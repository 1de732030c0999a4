// The panel: the labels and readings of the selected word, or else how to use the page.
const key = (name) => make("kbd", {}, name);

function help() {
  return part("help", "How to use this page",
    make("p", {}, "Click a word and then its head to change the link. Its labels and readings appear here; ",
      "a click on an arc shows them too. The percentage under a word is the chance that its link is right."),
    make("p", {}, key("A"), " accepts the sentence as a whole and goes on. ", key("↓"), " ", key("↑"), " move between sentences. ",
      key("R"), " makes the selected word the root. ", key("Esc"), " drops the word. ", key("Z"), " undoes, ", key("Y"), " redoes."),
    make("p", {}, "The download has the accepted sentences whole, and of the others only what you changed. To learn from it: ",
      make("code", {}, `semsin --user DIR teach ${data.name}`)),
    make("p", { class: "soft" }, "This browser keeps your work between visits. Nothing leaves your computer."));
}

function labelChoices(words, word) {
  const head = words[headOf(word)], label = labelOf(word), form = make("b", { lang: "ru" }, shortened(word.form));
  const link = !head ? [" is the root"] : [` is ${data.labels[label] ?? "a dependent of"} «${shortened(head.form)}»`,
    make("button", { id: "root", onclick: () => change("root") }, "Make it the root ", key("R"))];
  const buttons = Object.entries(data.labels).map(([name, meaning]) => make("button", {
    "data-label": name, title: `${meaning} its head`, "aria-pressed": name === label, onclick: () => change("label", name),
  }, name));
  return make("div", {}, make("p", { id: "link" }, form, link), Boolean(head) && part("labels", "Label", buttons));
}

// For a reading that the dictionary lacks.
function otherReading(word) {
  const [lemma, pos] = readingOf(word);
  const field = make("input", { id: "lemma", value: lemma, lang: "ru", maxlength: 200, "aria-label": "Lemma" });
  const parts = make("select", { id: "part", "aria-label": "Part of speech" },
    data.parts.map((name) => make("option", name === pos ? { selected: "" } : {}, name)));
  const onsubmit = (event) => {
    event.preventDefault();
    change("reading", [field.value.replace(/[\s\p{Cc}]+/gu, " ").trim().normalize("NFC") || "_", parts.value, "_", "_"]);
  };
  return make("form", { id: "other", onsubmit }, soft("Another:"), field, parts, make("button", {}, "Set"));
}

// A bare value such as "Yes" or "3" would say nothing.
const spelt = (features) => features.split("|").filter((item) => item !== "_")
  .map((item) => (/=(Yes|\d|Imp|Pos)$/.test(item) ? item.replace("=Yes", "") : item.split("=")[1])).join(" ");

function readingChoices(word) {
  const now = readingOf(word), isNow = (reading) => reading.join("\t") === now.join("\t");
  const readings = word.readings.some(isNow) ? word.readings : [now, ...word.readings];
  const items = readings.map((reading) => make("li", {},
    make("button", { title: reading[3], "aria-pressed": isNow(reading), onclick: () => change("reading", reading) },
      make("span", { lang: "ru" }, reading[0]), ` ${reading[1]} `, soft(spelt(reading[3])))));
  return part("readings", "Reading", make("ul", {}, items), otherReading(word));
}

function drawPanel() {
  const { words } = sentences[view.sentence], word = words[view.word], panel = byId("panel");
  const shown = `${view.sentence} ${view.word}`, scrolled = panel.dataset.shown === shown && byId("readings")?.scrollTop;
  panel.replaceChildren(word ? make("div", { class: "choices" }, labelChoices(words, word), readingChoices(word)) : help());
  panel.dataset.shown = shown;
  if (scrolled) byId("readings").scrollTop = scrolled;
}
