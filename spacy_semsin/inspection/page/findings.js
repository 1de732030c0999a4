// Under a sentence, at the last step: its entities, chains, facts and events, and why a verb gave none.
function light(words, on) {
  for (const word of words) document.querySelector(`.word[data-word="${word}"]`)?.classList.toggle("named", on);
}

function findingRow({ kind, word, words, text, why, confidence }) {
  const all = [word, ...words];
  return make("li", { class: `finding ${kind}`, title: why, onmouseenter: () => light(all, true), onmouseleave: () => light(all, false) },
    make("span", { class: "soft kind", lang: "en" }, kind),
    make("span", {}, make("button", { class: "jump", onclick: () => select(word) }, text), " ",
      confidence !== null && soft(percent(confidence))));
}

function findingList(sentence) {
  const { found, silent } = data.findings[sentence];
  if (view.step < LAST || found.length + silent.length === 0) return [];
  const none = silent.map(([word, why]) => make("li", { class: "silence soft", lang: "en" },
    make("span", { class: "kind" }, "none"), make("span", {}, `«${data.words[word]}» ${why}`)));
  return [make("ul", { class: "findings" }, found.map(findingRow), none)];
}

// For the side panel: the rules behind what rests on a word.
function findingsOf(word) {
  const own = view.step < LAST ? [] : data.findings.flatMap(({ found }) => found).filter((finding) => finding.word === word);
  return own.length > 0 && part("findings", "What it gave",
    ...own.map(({ text, why }) => make("p", {}, make("b", { lang: "ru" }, text), " ", soft(why))));
}
