// The analysis at any step. Step 0 is before the first rule.
const LAST = data.steps.length;
const view = { step: LAST, names: false, punctuation: false, workings: false, selected: -1 };

// For each word: its states with the steps that gave them, its events, and its reasons in words.
const named = (row) => Object.fromEntries(data.fields.map((field, i) => [field, row[i]]));
const histories = data.start.map((row) => [{ step: 0, ...named(row) }]);
const events = data.start.map(() => []);
const accounts = data.start.map(() => []);
data.steps.forEach((step, i) => {
  for (const [word, row] of Object.entries(step.states)) histories[word].push({ step: i + 1, ...named(row) });
  for (const [word, why] of Object.entries(step.why)) accounts[word].push({ step: i + 1, why });
  for (const event of step.events) events[event.word].push({ step: i + 1, rule: step.rule, ...event });
});

const stateOf = (word, step = view.step) => histories[word].findLast((state) => state.step <= step);
// Only the finished tree is rated; 0 is no rating.
const confidenceOf = (word) => (view.step === LAST ? data.confidence[word] : 0);
const ruleOf = (step) => data.steps[step - 1].rule;

// Links get their SemSin names late, so a link that will stay shows its name from the start.
function labelOf(word, state = stateOf(word)) {
  if (!view.names) return state.label;
  const last = stateOf(word, LAST);
  return state.name || (last.head === state.head && last.label === state.label && last.name) || state.label;
}
