"""Stores a sample of each format with the installed release, for later ones to be tested on.

store_samples.py FOLDER     it holds text.txt and user/; see tests/released
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import spacy
from spacy.tokens import DocBin

import spacy_semsin

OUTPUTS = {
    "jsonl": "text.jsonl",
    "xml": "text.xml",
    "facts-jsonl": "facts.jsonl",
    "turtle": "facts.ttl",
}


def main(folder: str) -> None:
    os.chdir(folder)
    nlp = spacy.load("spacy_semsin", config={"paths.semsin_user": "user"})
    nlp.to_disk("pipeline", exclude=["vocab"])
    Path("pipeline.bytes").write_bytes(nlp.to_bytes(exclude=["vocab"]))
    doc = nlp(Path("text.txt").read_text("utf-8").strip())
    DocBin(docs=[doc], store_user_data=True).to_disk("docs.spacy")
    parse = [sys.executable, "-m", "spacy_semsin", "--user", "user", "parse", "text.txt"]
    for form, name in OUTPUTS.items():
        subprocess.run([*parse, "--format", form, "-o", name], check=True)
    subprocess.run([*parse, "--output-dir", "done"], check=True)
    shutil.copy(Path(spacy_semsin.__file__).with_name("rules") / "groups.network", ".")


if __name__ == "__main__":
    main(sys.argv[1])
