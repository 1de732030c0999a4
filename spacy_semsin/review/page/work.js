// The user's work: a list of actions, from which every sentence's state follows. The browser keeps it.
const STORE = `spacy-semsin review 1 ${data.id}`; // 1 is the format
const work = { done: [], undone: [] };
let sentences = [];

// `edit` has what the user chose for a word. A former root must hang somewhere, which is not their choice.
const headOf = (word) => word.edit.head ?? word.displacedTo ?? word.head;
const readingOf = (word) => word.edit.reading ?? word.readings[0];
// Empty for a former root, until it gets a label.
const labelOf = (word) => (headOf(word) < 0 ? "root" : word.edit.label ?? (word.label === "root" ? "" : word.label));
const isChanged = (sentence) => sentence.words.some((word) => Object.keys(word.edit).length > 0);

function isUnder({ words }, lower, upper) {
  while (lower >= 0 && lower !== upper) lower = headOf(words[lower]);
  return lower === upper;
}

function displace(word, head) {
  delete word.edit.head;
  word.displacedTo = head;
}

const ACTIONS = {
  head({ words }, word, head) { words[word].edit.head = head; },
  root({ words }, word) {
    const former = words.findIndex((other) => headOf(other) < 0);
    if (former !== word) {
      displace(words[former], word);
      // The closing marks belong to the root.
      for (let last = words.length - 1; last > word && labelOf(words[last]) === "punct"; last--) {
        if (headOf(words[last]) === former && words[last].edit.head === undefined) displace(words[last], word);
      }
    }
    delete words[word].edit.label;
    words[word].edit.head = -1;
  },
  // A label is that of a link, so it settles the head too.
  label({ words }, word, label) { Object.assign(words[word].edit, { label, head: headOf(words[word]) }); },
  reading({ words }, word, reading) { words[word].edit.reading = reading; },
  accept() {},
};

// Any change takes the acceptance back.
function apply({ kind, sentence, word, value }) {
  ACTIONS[kind](sentences[sentence], word, value);
  sentences[sentence].accepted = kind === "accept" && value;
}

function replay() {
  sentences = data.sentences.map((sentence) =>
    ({ ...sentence, accepted: false, words: sentence.words.map((word) => ({ ...word, edit: {} })) }));
  work.done.forEach(apply);
}

// Why an action would not leave a whole tree; empty if it would.
function objection({ kind, sentence, word, value }) {
  const { words } = sentences[sentence];
  if (kind === "head" && isUnder(sentences[sentence], value, word)) {
    const [upper, lower] = [word, value].map((place) => `«${shortened(words[place].form)}»`);
    const advice = headOf(words[word]) < 0 ? "Make another word the root first" : `Give ${lower} another head first`;
    return `That would make a cycle: ${lower} depends on ${upper}. ${advice}.`;
  }
  const open = kind === "accept" && value && words.find((other) => !labelOf(other));
  return open ? `«${shortened(open.form)}» needs a label first.` : "";
}

function record(action) {
  work.done.push(action);
  work.undone = [];
  apply(action);
  save();
}

// Undoes or redoes, and returns the action if there was one.
function shift(from, to) {
  const action = from.pop();
  if (!action) return null;
  to.push(action);
  replay();
  save();
  return action;
}

let kept = true;

function save() {
  try {
    localStorage.setItem(STORE, JSON.stringify(work));
    kept = true;
  } catch {
    kept = false;
  }
}

function restore() {
  try {
    const { done = [], undone = [] } = JSON.parse(localStorage.getItem(STORE) ?? "{}");
    Object.assign(work, { done, undone });
    replay();
  } catch {
    Object.assign(work, { done: [], undone: [] });
    replay();
    kept = false;
  }
}
