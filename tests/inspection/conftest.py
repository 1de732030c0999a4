from functools import partial

import pytest
from typer.testing import CliRunner

from spacy_semsin.analysis.parser import Parser
from spacy_semsin.cli import debug, loading
from spacy_semsin.cli.app import app
from spacy_semsin.lexicon.loading import load_lexicon

RULES = """\
test thing = NOUN and not Anim

subrule subject(V) "The nearest nominative"
  find S before V: Nom
  link V -> S nsubj

rule clause "A comma opens a segment"
  on C: form ","
  open segment at C

rule predicate "A verb and its subject"
  on V: Fin
  call subject(V)
  root V

rule object "A thing after a verb"
  on W: thing
  require W-1 is VERB
  keep W Acc
  link W-1 -> W obj

rule spare "Only where there was no object" unless-fired
  on W: any
  if W is ADV: mark W spare
"""


@pytest.fixture(scope="session")
def lexicon():
    return load_lexicon()


@pytest.fixture
def rules(tmp_path, monkeypatch, lexicon):
    """A user's file, which stands in for the whole grammar."""
    for module in (loading, debug):
        monkeypatch.setattr(module, "Parser", partial(Parser, built_in=False, lexicon=lexicon))
    path = tmp_path / "my.rules"
    path.write_text(RULES, encoding="utf-8")
    return path


@pytest.fixture
def semsin(rules):
    def invoke(*arguments, input=None):
        given = ["--user", rules.parent, *arguments]
        return CliRunner().invoke(app, list(map(str, given)), input=input, catch_exceptions=False)

    return invoke
