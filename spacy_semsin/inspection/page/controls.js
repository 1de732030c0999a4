// The slider, the keys and the switches.
function draw() {
  const focused = document.activeElement?.dataset?.word;
  byId("slider").value = view.step;
  const rule = view.step ? ruleOf(view.step) : "";
  const what = !rule ? ["Every reading, before any rule"]
    : [view.step === LAST ? "The result. Last rule: " : "", make("b", {}, rule), ` ${data.rules[rule].description}`];
  byId("step").replaceChildren(soft(`Step ${view.step} of ${LAST}`), " ", ...what);
  drawText();
  drawDetails();
  if (focused) document.querySelector(`.word[data-word="${focused}"]`).focus({ preventScroll: true });
}

function goTo(step) {
  view.step = Math.max(0, Math.min(LAST, step));
  draw();
  const changed = document.querySelector(".word.changed"), text = byId("text");
  if (!changed) return;
  // Not scrollIntoView, which would also scroll the notebook around the frame.
  const row = changed.closest("svg").getBoundingClientRect(), frame = text.getBoundingClientRect();
  if (row.bottom > frame.bottom || row.top < frame.top) text.scrollTop += row.top - frame.top - 12;
}

function select(word) {
  view.selected = word === view.selected ? -1 : word;
  draw();
  byId("details").scrollTop = 0;
}

function rearrange(changes = {}) {
  const scrolled = byId("text").scrollTop;
  Object.assign(view, changes);
  byId("ud").setAttribute("aria-pressed", !view.names);
  byId("semsin").setAttribute("aria-pressed", view.names);
  layOutText();
  draw();
  byId("text").scrollTop = scrolled;
}

const KEYS = {
  ArrowLeft: () => goTo(view.step - 1), ArrowRight: () => goTo(view.step + 1),
  Home: () => goTo(0), End: () => goTo(LAST), Escape: () => select(-1),
};
document.addEventListener("keydown", (event) => {
  if (!KEYS[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  KEYS[event.key]();
});
byId("slider").max = LAST;
byId("slider").addEventListener("input", (event) => goTo(Number(event.target.value)));
byId("back").addEventListener("click", KEYS.ArrowLeft);
byId("forward").addEventListener("click", KEYS.ArrowRight);
byId("ud").addEventListener("click", () => rearrange({ names: false }));
byId("semsin").addEventListener("click", () => rearrange({ names: true }));
byId("punctuation").addEventListener("change", (event) => rearrange({ punctuation: event.target.checked }));
window.addEventListener("resize", () => rearrange());
document.title = `${data.words.slice(0, 8).join(" ")} · spacy-semsin`;
rearrange();
