// Clicks and keys.
function hint() {
  const word = sentences[view.sentence].words[view.word];
  if (!word) return sentences.every((sentence) => sentence.accepted) ? "All are accepted. Download the result." : "Click a word to correct it.";
  const form = `«${shortened(word.form)}»`;
  return view.armed ? `Now click the head of ${form}, or pick its label or reading below. Esc drops the word.`
    : `Pick a label or a reading for ${form} below, or click the next word to correct.`;
}

function draw(message = "", refused = false) {
  const focused = document.activeElement?.closest(".word") && view.word;
  drawSentences();
  drawPanel();
  const accepted = sentences.filter((sentence) => sentence.accepted).length;
  const changed = sentences.filter((sentence) => !sentence.accepted && isChanged(sentence)).length;
  byId("tally").textContent = `${accepted} of ${sentences.length} accepted, ${changed} more changed`;
  byId("download").disabled = !accepted && !changed;
  byId("undo").disabled = !work.done.length;
  byId("redo").disabled = !work.undone.length;
  byId("unsaved").hidden = kept;
  byId("message").textContent = message || hint();
  byId("message").className = refused ? "refused" : "";
  sections[view.sentence].querySelector(`.word[data-word="${focused}"]`)?.focus({ preventScroll: true });
}

function choose(sentence, word = -1, armed = false) {
  Object.assign(view, { sentence, word, armed });
  draw();
}

function goTo(sentence, word = -1) {
  choose(Math.max(0, Math.min(sentences.length - 1, sentence)), word);
  sections[view.sentence].scrollIntoView({ block: "nearest" });
}

function press(sentence, word) {
  if (sentence !== view.sentence || !view.armed) choose(sentence, word, true);
  else if (word === view.word) choose(sentence);
  else change("head", word);
}

// Of the selected word.
function change(kind, value) {
  if (view.word < 0) return;
  const action = { kind, sentence: view.sentence, word: view.word, value }, problem = objection(action);
  const { accepted, words } = sentences[view.sentence];
  view.armed = false;
  if (problem) return draw(problem, true);
  record(action);
  const open = kind === "root" ? words.findIndex((word) => !labelOf(word)) : -1;
  if (open >= 0) view.word = open;
  draw(open >= 0 ? `«${shortened(words[open].form)}» was the root. Pick its label, or click it and its head.`
    : accepted ? "The sentence has changed, so accept it again." : "");
}

function accept(sentence, value) {
  const action = { kind: "accept", sentence, value }, problem = objection(action);
  if (problem) {
    goTo(sentence, sentences[sentence].words.findIndex((word) => !labelOf(word)));
    return draw(problem, true);
  }
  if (sentences[sentence].accepted !== value) record(action);
  goTo(value ? sentence + 1 : sentence);
}

function travel(from, to) {
  const action = shift(from, to);
  if (action) goTo(action.sentence, action.word);
}

const undo = () => travel(work.done, work.undone), redo = () => travel(work.undone, work.done);
const KEYS = {
  a: () => accept(view.sentence, true), r: () => change("root"), z: undo, y: redo,
  arrowdown: () => goTo(view.sentence + 1), arrowup: () => goTo(view.sentence - 1), escape: () => choose(view.sentence),
};
document.addEventListener("keydown", (event) => {
  // In a Russian layout, a letter is known by its place on the keyboard.
  const name = (/^[a-z]+$/i.test(event.key) ? event.key : event.code.replace("Key", "")).toLowerCase();
  const commanded = event.ctrlKey || event.metaKey;
  if (!Object.hasOwn(KEYS, name) || event.altKey || event.target.closest("#other") || (commanded && !/^[zy]$/.test(name))) return;
  event.preventDefault();
  if (name === "z" && event.shiftKey) redo();
  else if (!event.repeat || name !== "a") KEYS[name](); // a held key must not accept what nobody has read
});
sections.forEach((section, number) => section.addEventListener("click", (event) => {
  if (!event.target.closest(".word, .arc, button")) choose(number);
}));
byId("undo").addEventListener("click", undo);
byId("redo").addEventListener("click", redo);
byId("download").addEventListener("click", download);
byId("punctuation").addEventListener("change", (event) => {
  view.punctuation = event.target.checked;
  draw();
});
window.addEventListener("resize", () => draw());
window.addEventListener("storage", (event) => { // the same page in another tab
  if (event.key !== STORE) return;
  restore();
  draw();
});
window.addEventListener("beforeunload", (event) => !kept && work.done.length > 0 && event.preventDefault());

restore();
view.punctuation = byId("punctuation").checked;
byId("text").replaceChildren(...sections);
const latest = work.done.at(-1);
goTo(latest ? latest.sentence + (latest.kind === "accept" && latest.value) : 0);
