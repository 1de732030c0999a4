// The side panel: the chosen word as it is at this step, or else what the step did.
const jump = (step) => make("button", { class: "jump", title: `Go to step ${step}`, onclick: () => goTo(step) }, ruleOf(step));
const byLaw = (event) => event?.law ? soft(` by the law ${event.law}`) : "";
const wordLink = (word) => make("button", { class: "jump", onclick: () => select(word) }, data.words[word]);

function ruleText([key, acting]) {
  const { first, lines } = data.definitions[key];
  return make("div", {}, soft(key),
    make("pre", {}, lines.map((line, i) => make("div", { class: first + i === acting ? "acting" : "" }, line))));
}

// The rule, and also the sub-rule if that is where the action stands.
function ruleTexts(name, place) {
  const own = data.rules[name].place;
  if (!own) return [];
  if (!place) return [ruleText([own[0], 0])];
  return place[0] === own[0] ? [ruleText(place)] : [ruleText([own[0], 0]), ruleText(place)];
}

function readingList(word) {
  const past = histories[word].filter((state) => state.step <= view.step), now = past.at(-1).readings;
  const removed = new Map();
  past.forEach((state, i) => {
    for (const id of past[i - 1]?.readings ?? []) if (!state.readings.includes(id)) removed.set(id, state.step);
  });
  const kept = now.map((id, i) => make("li", {}, make(i ? "span" : "b", {}, data.readings[id].text),
    data.readings[id].guessed && soft(" guessed")));
  const gone = [...removed].filter(([id]) => !now.includes(id)).reverse();
  const remover = (id, step) => events[word].findLast((event) => event.step === step && event.removed?.includes(id));
  return make("ul", {}, kept, gone.map(([id, step]) =>
    make("li", {}, make("del", {}, data.readings[id].text), " ", soft(jump(step)), byLaw(remover(id, step)))));
}

function rivalTable(word, { about, rivals, barred }) {
  const rows = rivals.map((rival) => make("tr", {},
    make("td", {}, make("details", {},
      make("summary", {}, rival.word < 0 ? "no word" : data.words[rival.word], " ", soft(rival.label)),
      make("ul", { class: "soft" }, rival.why.map((line) => make("li", {}, line))))),
    make("td", {}, rival.score.toFixed(2))));
  const title = rivals[0].word === word ? `Rivals, chosen from «${data.words[about]}»` : "Rival heads";
  const refused = barred.map((rival) => make("tr", {},
    make("td", {}, make("del", {}, data.words[rival.word]), " ", soft(rival.label)), make("td", {}, soft(rival.law))));
  return part("rivals", title, make("table", {}, rows, refused), make("p", { class: "soft key" },
    "A score is the sum of the weights of the preferences that fit a rival; open a row for the heaviest. ",
    "Only the gaps matter: the higher score wins, unless a law or another word's claim bars it.",
    refused.length > 0 && " A rival that is struck out was barred by the law beside it."));
}

function frameTable(slots) {
  if (!slots.length) return [make("p", {}, soft("none"))];
  return [make("p", { class: "soft key" }, "The dependents that the word expects:"),
    make("dl", {}, slots.flatMap(([slot, meaning]) => [make("dt", { lang: "ru" }, slot.split(":")[0]), make("dd", { class: "soft" }, meaning)]))];
}

function wordDetails(word) {
  const state = stateOf(word), best = data.readings[state.readings[0]];
  const past = events[word].filter((event) => event.step <= view.step);
  const link = state.label && past.findLast((event) => event.link);
  // A later rule may only have changed the label: the one that gave the head has the rivals.
  const since = histories[word].findLast((s) => s.step <= view.step && (s.head !== state.head || !s.label))?.step;
  const attached = link && past.find((event) => event.link && event.step > since &&
    stateOf(word, event.step).head === state.head && stateOf(word, event.step).label);
  const made = attached && past.findLast((event) => event.link && event.step === attached.step);
  const choice = made && past.findLast((event) => event.choice && event.step >= made.step)?.choice;
  const sense = state.sense || best.classes[0], others = best.classes.filter((path) => path !== sense);
  const sure = confidenceOf(word);
  const [standing, ...why] = accounts[word].findLast((account) => account.step <= view.step)?.why ?? [];
  const workings = [
    choice && rivalTable(word, choice),
    made && part("rule", "The rule that attached it", ruleTexts(made.rule, made.place)),
    past.length > 0 && part("history", "History",
      make("ul", {}, past.map((event) => make("li", {}, jump(event.step), " ", soft(event.text), byLaw(event))))),
  ].filter(Boolean);
  return [
    make("h2", { lang: "ru" }, data.words[word], " ", soft(`word ${word + 1}`)),
    make("p", { id: "link" }, make("b", {}, state.label || "not attached yet"), state.name && ` (${state.name})`,
      state.head >= 0 && [" of ", wordLink(state.head)], link && [", by ", jump(link.step)]),
    sure > 0 && make("p", { id: "confidence" }, make("b", {}, percent(sure)), " ",
      soft(sure === 1 ? "your rule made this link" : "chance that the head and the label are right")),
    state.antecedent >= 0 && make("p", {}, "refers to ", wordLink(state.antecedent)),
    why.length > 0 && part("why", "Why", state.label && make("p", {}, make("b", {}, `«${data.words[word]}» ${standing}.`)),
      ...why.map((sentence) => make("p", {}, sentence))),
    findingsOf(word),
    part("readings", "Readings", readingList(word)),
    part("class", "Class", make("p", {}, sense || soft("none"), others.length > 0 && soft(` also ${others.join(", ")}`))),
    part("frame", "Frame", ...frameTable(best.frame)),
    workings.length > 0 && make("details",
      { id: "workings", ...(view.workings && { open: "" }), ontoggle: (event) => { view.workings = event.target.open; } },
      make("summary", {}, "Scores, rule text and history"), workings),
  ];
}

function stepDetails() {
  const hint = make("p", { class: "soft" },
    "Click a word to see why it is analysed so. ← and → replay the rules; Home and End go to the ends; Esc drops the word.");
  if (view.step === 0 || view.step === LAST) return [make("h3", {}, "How to use this page"), hint];
  const { rule, events: done } = data.steps[view.step - 1];
  return [
    make("h2", {}, rule),
    part("changes", "What it did", make("ul", {}, done.map((event) => make("li", {}, wordLink(event.word), " ", soft(event.text), byLaw(event))))),
    data.rules[rule].place && part("rule", "The rule", ruleTexts(rule, null)),
  ];
}

function drawDetails() {
  const parts = view.selected < 0 ? stepDetails() : wordDetails(view.selected);
  byId("details").replaceChildren(make("div", {}, parts.filter(Boolean)));
}
