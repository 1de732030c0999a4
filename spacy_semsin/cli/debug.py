"""`semsin debug`: the commands of the interactive debugger."""

import cmd
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from ..analysis.parser import Parser
from ..analysis.words import Word
from ..inspection import rule_names, views
from ..inspection.debugger import Goal, Run
from ..inspection.trace import ReadingsChange
from ..inspection.why_not import why_not
from ..learning.taught import taught_parser
from ..sources.errors import SourceError, UsageError, unknown
from ..sources.user_folder import NO_FOLDER, UserFolder
from .layout import say, say_all, wrapped
from .loading import load_parser, user_path

SHORT = {
    **{"n": "next", "f": "fire", "s": "step", "o": "over", "c": "continue", "w": "watch"},
    **{"v": "vars", "r": "readings", "t": "tree", "l": "list", "q": "quit", "h": "help"},
}


def debug(
    context: typer.Context,
    text: Annotated[str, typer.Argument(help="Russian text, in quotes.", show_default=False)],
) -> None:
    """Step through the rules, look at the words, and reload rules that you edit."""
    folder = user_path(context)

    def reload() -> Parser:
        return taught_parser(user=UserFolder.read(folder) if folder else NO_FOLDER)

    Debugger(load_parser(context), text, reload).main()


class _Restart(Exception):
    """Leaves the run; with no goal, the debugger too."""

    def __init__(self, goal: Goal | None) -> None:
        self.goal = goal


class Debugger(cmd.Cmd):
    """The first line of a command's docstring is its help: how to write it, and what it does."""

    prompt = "(semsin) "
    run: Run

    def __init__(self, parser: Parser, text: str, reload: Callable[[], Parser]) -> None:
        super().__init__()
        self.parser, self.text, self._reload = parser, text, reload
        self._goal = Goal("rule")

    def main(self) -> None:
        say(" ".join(map(views.name, self.parser.start(self.text).words)))
        say("Type help for the commands. An empty line repeats the last one.")
        goal: Goal | None = Goal("rule")
        while goal is not None:
            self.run = Run(self.parser, self.text, goal, say, self._pause)
            try:
                self.run.go()
                if self.run.goal.kind == "reach" and self.run.goal is not goal:
                    raise _Restart(self.run.goal)  # the rule had been passed
                if self.run.goal.kind == "reach":
                    say(f"{self.run.goal.name} is never reached.")
                elif self.run.goal.kind == "law":
                    say(f"The law {self.run.goal.name} changes nothing more.")
                while True:
                    self._pause()
            except _Restart as restart:
                goal = restart.goal

    def _pause(self) -> Goal:
        self.do_where("")
        self.cmdloop()
        return self._goal

    def precmd(self, line: str) -> str:
        if not sys.stdin.isatty():
            say("" if line == "EOF" else line)
        first, _, rest = line.strip().partition(" ")
        return "quit" if first == "EOF" else f"{SHORT.get(first, first)} {rest}".strip()

    def onecmd(self, line: str) -> bool:
        try:
            return super().onecmd(line)
        except (UsageError, SourceError) as error:
            say(str(error))
            return False

    def default(self, line: str) -> None:
        raise UsageError(unknown("command", line.split()[0], self.completenames("")))

    def completedefault(self, *given: object) -> list[str]:
        """Readline splits at hyphens, so only the last piece of a rule's name is offered."""
        piece, line = str(given[0]), str(given[1])
        typed, grammar = line.rpartition(" ")[2], self.parser.grammar
        names = [*grammar.rules, *grammar.laws, *grammar.subrules]
        names += map(str, self.run.analysis.words)
        return [name[len(typed) - len(piece) :] for name in names if name.startswith(typed)]

    def _go(self, goal: Goal) -> bool:
        if self.run.rule is None:
            raise UsageError("The analysis is over; `restart`, or `to RULE`, begins it again.")
        self._goal = goal
        return True

    def _word(self, wanted: str) -> Word:
        return views.find_word(self.run.analysis.words, wanted.strip())

    def _rule_named(self, name: str) -> str:
        """A rule, a sub-rule or a law."""
        grammar = self.parser.grammar
        found = rule_names.acting(grammar, name, grammar.subrules)
        if found != name:
            say_all(rule_names.renaming(grammar, name))
        return found

    def do_next(self, _: str) -> bool:
        """next: Run this rule, and pause before the next"""
        return self._go(Goal("rule"))

    def do_fire(self, _: str) -> bool:
        """fire: Run rules until one changes something"""
        return self._go(Goal("change"))

    def do_step(self, _: str) -> bool:
        """step: Run one statement, going into sub-rules"""
        return self._go(Goal("step"))

    def do_over(self, _: str) -> bool:
        """over: Run one statement, without going into sub-rules"""
        return self._go(Goal("step", depth=max(len(self.run.frames), 1)))

    def do_out(self, _: str) -> bool:
        """out: Run to the end of this sub-rule"""
        depth = len(self.run.frames) - 1
        return self._go(Goal("step", depth=depth) if depth > 0 else Goal("rule"))

    def do_to(self, line: str) -> bool:
        """to RULE [WORD]: Run to a rule or sub-rule, even a passed one; or until a law acts"""
        name, _, word = line.partition(" ")
        if not name:
            raise UsageError("Write: to RULE [WORD]")
        name = self._rule_named(name)
        kind = "law" if name in self.parser.grammar.laws else "reach"
        goal = Goal(kind, name, self._word(word).index if word else None)
        if self.run.rule is None:
            raise _Restart(goal)
        return self._go(goal)

    def do_watch(self, line: str) -> bool:
        """watch WORD: Run to the next change of a word"""
        return self._go(Goal("watch", word=self._word(line).index))

    def do_continue(self, _: str) -> bool:
        """continue: Run to the end"""
        return self._go(Goal("end"))

    def do_vars(self, _: str) -> None:
        """vars: Show the variables of the running rule and sub-rules"""
        if not self.run.frames:
            say("No rule is running; `step` enters one.")
        for frame in self.run.frames:
            say(frame.rule.name)
            for name, word in self.run.variables(frame):
                say(f"  {name} = {views.summary(word)}")

    def do_readings(self, line: str) -> None:
        """readings [WORD]: Show every word's readings, or one word's with those removed"""
        if not line:
            say_all(views.summary(word) for words in self.run.sentences() for word in words)
            return
        word = self._word(line)
        say(f"{views.name(word)}: {views.link(word)}")
        say_all(f"  ✓ {reading}" for reading in word.readings)
        events = [e for e in self.run.trace.about(word) if isinstance(e, ReadingsChange)]
        removed = {r: event.rule for event in events for r in event.removed}
        say_all(f"  ✗ {r}  ({rule})" for r, rule in removed.items() if r not in word.readings)

    def do_segments(self, _: str) -> None:
        """segments: Show the segments, with their groups in brackets"""
        for words in self.run.sentences():
            say_all(views.segments(words))

    def do_tree(self, _: str) -> None:
        """tree: Show the tree so far"""
        for words in self.run.sentences():
            say_all(views.tree(words))

    def do_list(self, line: str) -> None:
        """list [RULE]: Show the text of this rule, or of another rule or a law"""
        grammar, run = self.parser.grammar, self.run
        name = line and self._rule_named(line)
        found = grammar.rules.get(name) or grammar.subrules.get(name) or grammar.laws.get(name)
        shown = found or (run.frames[-1].rule if run.frames else run.rule)
        if shown is None:
            raise UsageError("Write: list RULE")
        first, lines = views.definition(grammar, shown.place)
        here = run.statement.place.line if run.statement and not line else 0
        say(shown.place.file)
        say_all(f"{'→' if n == here else ' '}{n:4}  {t}" for n, t in enumerate(lines, first))

    def do_where(self, _: str) -> None:
        """where: Show what runs next"""
        run, rule = self.run, self.run.rule
        if rule is None:
            say(typer.style("The analysis is over.", bold=True))
        elif run.frames:
            calls = [(frame.rule.name, run.variables(frame)[0][1]) for frame in run.frames]
            path = " > ".join(f"{name}({views.name(word)})" for name, word in calls)
            place = run.statement.place if run.statement else run.place
            say(f"{typer.style(path, bold=True)}  {place.file}:{place.line}")
            if run.statement:
                say(f"→ {run.statement.written or place.text}")
        else:
            title = typer.style(f"Next: {rule.name}", bold=True)
            ends = run.words[:1] + run.words[-1:]
            extent = "words " + "–".join(str(word.index + 1) for word in ends)
            say(f"{title}  {run.stage()}, {extent}  {rule.place.file}:{rule.place.line}")
            say(f"  {self.parser.grammar.descriptions[rule.name]}")

    def do_why(self, line: str) -> None:
        """why [RULE] WORD: Show the reasons for a word's link, or what keeps a rule from firing"""
        name, _, word = line.partition(" ")
        if word:
            say_all(why_not(self._reload(), self.text, name, word.strip()))
            return
        try:
            found, wording = self._word(name), self.run.wording
        except UsageError as error:
            raise UsageError(f"{error}\nWrite: why WORD, or why RULE WORD") from None
        say(f"{views.name(found)} {wording.standing(found)}.")
        say_all(part for sentence in wording.account(found) for part in wrapped(sentence, "  "))

    def do_reload(self, _: str) -> None:
        """reload: Read the rules and your folder again, and come back to this rule"""
        try:
            self.parser = self._reload()
        except SourceError as error:
            raise UsageError(f"{error}\nThe earlier rules are still in use.") from None
        say(f"Reloaded {len(self.parser.grammar.rules)} rules.")
        rule, words = self.run.rule, self.run.words
        if rule is None:
            raise _Restart(Goal("end"))
        if rule.name not in self.parser.grammar.rules or not words:
            raise _Restart(Goal("rule"))
        raise _Restart(Goal("reach", rule.name, start=words[0].index))

    def do_restart(self, line: str) -> None:
        """restart [TEXT]: Begin again, with the same text or another"""
        self.text = line or self.text
        say(" ".join(map(views.name, self.parser.start(self.text).words)))
        raise _Restart(Goal("rule"))

    def do_quit(self, _: str) -> None:
        """quit: Leave; so does Ctrl-D"""
        raise _Restart(None)

    def do_help(self, arg: str) -> None:
        """help: Show this list"""
        letters = {name: letter for letter, name in SHORT.items()}
        for name, method in vars(Debugger).items():
            if name.startswith("do_"):
                usage, _, purpose = (method.__doc__ or name[3:]).partition(": ")
                say(f"{letters.get(name[3:], ''):2}{usage:17}{purpose}")
        say("A WORD is its number or its spelling; и@2 is the second «и».")
