import subprocess
import sys

from spacy_semsin.native.core import COMPILED

TWO_TEXTS = """
from spacy_semsin.analysis.parser import Parser
for text in "Cat", "Dog":
    Parser(built_in=False).analyse(text)
"""


def test_only_plain_python_says_that_it_is_slow_and_only_once():
    command = [sys.executable, "-P", "-W", "always", "-c", TWO_TEXTS]
    said = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert said.count("is running as plain Python") == (0 if COMPILED else 1)
