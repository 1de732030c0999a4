"""`semsin diff`: what a change to the rules or to a user's folder does to a corpus."""

from pathlib import Path
from typing import Annotated, NamedTuple

import typer

from ..analysis.parser import Parser
from ..evaluation.comparison import Comparison
from ..evaluation.corpus import read_corpus
from ..language.rules_copy import WEIGHTS
from ..learning.taught import taught_parser
from ..sources.user_folder import NO_FOLDER, UserFolder
from .change_list import sentence_lines, total_lines
from .loading import one_line_errors, user_path


class Side(NamedTuple):
    """A copy of the rules folder and a user's folder; either may be left out."""

    rules: Path | None
    user: Path | None

    def __str__(self) -> str:
        rules = "the built-in rules"
        if self.rules:
            weights = "its own" if (self.rules / WEIGHTS).is_dir() else "the built-in"
            rules = f"the rules in {self.rules} with {weights} weights"
        return rules + (f", and the user's folder {self.user}" if self.user else "")

    def load(self) -> Parser:
        user = UserFolder.read(self.user) if self.user else NO_FOLDER
        parser = taught_parser(user=user, rules=self.rules)
        if self.rules and (stale := parser.stale_weights()):
            problem = f"{len(stale)} fitted preferences are not in these rules, such as {stale[0]}"
            typer.echo(f"{self.rules}: warning: {problem}", err=True)
        return parser


def diff(
    context: typer.Context,
    files: Annotated[
        list[Path], typer.Argument(help="Plain text, or gold CoNLL-U.", show_default=False)
    ],
    rules: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A copy of the rules folder, as it will be.")
    ] = None,
    old_rules: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A copy of the rules folder, as it was.")
    ] = None,
    old_user: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The user's folder, as it was.")
    ] = None,
    worse: Annotated[
        bool, typer.Option("--worse", help="List only the words that lost against the gold.")
    ] = False,
) -> None:
    """Show the words, entities, chains, facts and events that a folder or new rules alter."""
    user = user_path(context)
    if not (user or rules or old_rules or old_user):
        ways = "'semsin --user DIR diff', or --old-user, --rules or --old-rules"
        raise _refusal(f"nothing to compare; use {ways}")
    # Where the rules are what changes, both sides have the user's folder.
    before = Side(old_rules, old_user or (user if rules or old_rules else None))
    after = Side(rules, user)
    with one_line_errors():
        passages = [passage for path in files for passage in read_corpus(path)]
        if worse and not any(passage.gold for passage in passages):
            raise _refusal("--worse needs gold CoNLL-U, and was given plain text")
        comparison = Comparison(before.load(), after.load())
    typer.echo(f"Before: {before}\nAfter:  {after}")
    for passage in passages:
        for sentence in comparison.add(passage):
            if worse:
                lost = [change for change in sentence.changes if change.lost]
                sentence = sentence._replace(changes=lost, gone=[], new=[])
            if sentence.changes or not worse:
                typer.echo("\n".join(sentence_lines(sentence)))
    typer.echo("\n".join(total_lines(comparison)))


def _refusal(problem: str) -> typer.Exit:
    typer.echo(f"semsin diff: {problem}", err=True)
    return typer.Exit(1)
