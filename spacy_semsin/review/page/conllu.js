// The work as CoNLL-U. An accepted sentence is whole; any other has `_` for what the user left alone.
const NO_READING = ["_", "_", "_", "_"];

function rowOf(word, place, accepted) {
  const head = accepted ? headOf(word) : word.edit.head;
  const label = accepted || head === -1 ? labelOf(word) : word.edit.label;
  const reading = accepted ? readingOf(word) : word.edit.reading ?? NO_READING;
  const misc = word.spaced ? "_" : "SpaceAfter=No";
  return [place + 1, word.form, ...reading, head === undefined ? "_" : head + 1, label ?? "_", "_", misc].join("\t");
}

function conllu() {
  const blocks = sentences.filter((sentence) => sentence.accepted || isChanged(sentence))
    .map(({ id, source, text, words, accepted }) => [
      `# sent_id = ${id}`, `# source = ${source}`, `# text = ${text}`,
      ...words.map((word, place) => rowOf(word, place, accepted)),
    ]);
  return blocks.map((lines) => `${lines.join("\n")}\n\n`).join("");
}

function download() {
  const href = URL.createObjectURL(new Blob([conllu()], { type: "application/octet-stream" }));
  make("a", { href, download: data.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}
