"""Write assets/frequencies.tsv: how common each noun and adjective is in general Russian.

pip install wordfreq && python scripts/derive_frequencies.py

The frequency of a form is shared among its lemmas by the probabilities of its readings.
"""

import math
from collections import defaultdict
from itertools import islice
from pathlib import Path

import pymorphy3
from wordfreq import get_frequency_dict

TABLE = Path(__file__).parent.parent / "assets" / "frequencies.tsv"
HEADER = """\
# Made by scripts/derive_frequencies.py; docs/data.md gives the sources.
# lemma\tthe decimal logarithm of its uses in a billion words
"""
FORMS = 150_000
RAREST = 3.0


def main() -> None:
    analyser, shares = pymorphy3.MorphAnalyzer(), defaultdict[str, float](float)
    for form, share in islice(get_frequency_dict("ru", "large").items(), FORMS):
        for reading in analyser.parse(form) if analyser.word_is_known(form) else ():
            named = reading.tag.grammemes & {"Name", "Surn", "Patr", "Geox"}
            if reading.tag.POS in ("NOUN", "ADJF") and not named:
                shares[reading.normal_form.replace("ё", "е")] += share * reading.score
    levels = {lemma: math.log10(share) + 9 for lemma, share in shares.items() if share}
    rows = [f"{lemma}\t{level:.1f}\n" for lemma, level in sorted(levels.items()) if level >= RAREST]
    TABLE.write_text(HEADER + "".join(rows), encoding="utf-8")


if __name__ == "__main__":
    main()
