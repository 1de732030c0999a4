"""An analysis as plain data: the words, and what each rule changed in them, step by step."""

from typing import Any, NamedTuple

from ..analysis.analysis import Analysis
from ..analysis.listening import Listener
from ..analysis.parser import Parser
from ..analysis.words import Word
from ..language.checked import Place
from ..morphology.reading import Reading
from . import terms, views
from .findings import findings
from .silences import Silences
from .trace import Choice, Event, LinkChange, ReadingsChange, Trace
from .wording import Wording

MAX_RIVALS = 6
MAX_BARRED = 3


class State(NamedTuple):
    """What the page shows of a word. A stretch is known by its first word; -1 is none."""

    head: int
    label: str
    name: str
    readings: tuple[int, ...]
    sense: str
    segment: tuple[int, str]
    phrase: tuple[int, str]
    entity: tuple[int, str]
    antecedent: int


class Replay(Listener):
    """Listens to an analysis from now on."""

    def __init__(self, parser: Parser, analysis: Analysis) -> None:
        self.parser, self.analysis = parser, analysis
        self.trace = Trace(parser, analysis)
        self.wording = Wording(parser.grammar, self.trace)
        self.accounts: dict[int, list[str]] = {}
        self.readings: dict[Reading, int] = {}
        self.states = [self._state(word) for word in analysis.words]
        self.first_states = list(self.states)
        self.steps: list[dict[str, Any]] = []
        self.definitions: dict[str, dict[str, Any]] = {}
        self._seen = 0
        analysis.listen(self)

    def data(self) -> dict[str, Any]:
        """Call it once the analysis is over."""
        words = self.analysis.words
        self._record(words)
        rules = {step["rule"] for step in self.steps}
        return {
            "words": [word.form.text for word in words],
            "sentences": [
                [s.first, s.last, words[s.first].opens_paragraph] for s in self.analysis.sentences
            ],
            "confidence": [word.confidence for word in words],
            "findings": self._findings(),
            "fields": State._fields,
            "start": self.first_states,
            "steps": self.steps,
            "readings": [self._reading(reading) for reading in self.readings],
            "rules": {name: self._rule(name) for name in sorted(rules)},
            "definitions": self.definitions,
        }

    def _findings(self) -> list[dict[str, Any]]:
        """For each sentence."""
        found, silences, rows = findings(self.analysis), Silences(self.parser), []
        for sentence in self.analysis.sentences:
            own = found.get(sentence, [])
            shown = [
                f._asdict() | {"word": f.word.index, "why": self.wording.cited(f.rule)} for f in own
            ]
            silent = silences.of(self.analysis.words[sentence.first : sentence.last + 1], own)
            rows.append({"found": shown, "silent": [(word.index, why) for word, why in silent]})
        return rows

    def rule_begins(self, rule: str, words: list[Word], due: bool) -> None:
        self._record([])  # what the engine did between two rules

    def rule_ends(self, rule: str, fired: bool) -> None:
        self._record([])

    def _record(self, also: list[Word]) -> None:
        events = self.trace.events[self._seen :]
        self._seen += len(events)
        if not events and not also:
            return
        sentences = dict.fromkeys(word.sentence for word in [*(e.word for e in events), *also])
        states = {}
        for sentence in sentences:
            for word in self.analysis.words[sentence.first : sentence.last + 1]:
                if (state := self._state(word)) != self.states[word.index]:
                    self.states[word.index] = states[word.index] = state
        if not states or (not events and not self.steps):
            return
        if not events:
            self.steps[-1]["states"].update(states)
            return
        shown = [self._event(event) for event in events if views.change(event)]
        # A law acts within the step of the rule that led to it.
        rules = [event.rule for event in events if event.rule not in self.parser.grammar.laws]
        rule, why = (rules or [events[-1].rule])[-1], self._accounts(events)
        self.steps.append({"rule": rule, "states": states, "events": shown, "why": why})

    def _accounts(self, events: list[Event]) -> dict[int, list[str]]:
        """Those that some events have changed: what the word is, and then why."""
        changed = {}
        for word in dict.fromkeys(event.word for event in events):
            account = [self.wording.standing(word), *self.wording.account(word)]
            if account != self.accounts.get(word.index):
                self.accounts[word.index] = changed[word.index] = account
        return changed

    def _state(self, word: Word) -> State:
        whole, match, entity = word.segment, word.phrase, word.entity
        if entity and entity.label == "NONE":
            entity = None
        # While a word stands for its phrase, the page goes on showing its own readings.
        readings = [word.own_reading] if word.own_reading else word.readings
        # A sentence that is one segment of no type has nothing to mark.
        divided = whole.kind or whole.parts != (word.sentence,)
        return State(
            word.head.index if word.head else -1,
            word.label,
            word.link_name,
            tuple(map(self._number, readings)),
            word.sense.path if word.sense else "",
            (whole.parts[0][0], whole.kind) if divided else (-1, ""),
            (match.words[0].index, match.phrase.outer) if match else (-1, ""),
            (entity.first, entity.label) if entity else (-1, ""),
            word.antecedent.index if word.antecedent else -1,
        )

    def _number(self, reading: Reading) -> int:
        return self.readings.setdefault(reading, len(self.readings))

    def _event(self, event: Event) -> dict[str, Any]:
        found: dict[str, Any] = {"word": event.word.index, "text": views.change(event)}
        if event.rule in self.parser.grammar.laws:
            found["law"] = event.rule
        if isinstance(event, LinkChange):
            found |= {"link": True, "place": self._place(event.place)}
            if event.choice:
                found["choice"] = _choice(event.choice)
        elif isinstance(event, ReadingsChange) and event.removed:
            found["text"] = f"{len(event.removed)} of {len(event.before)} readings removed"
            found["removed"] = [self._number(reading) for reading in event.removed]
        return found

    def _place(self, place: Place) -> list[Any] | None:
        """The key of the rule or sub-rule in `definitions`, and the line."""
        first, lines = views.definition(self.parser.grammar, place)
        if not lines:
            return None
        key = f"{place.file}:{first}"
        self.definitions[key] = {"first": first, "lines": lines}
        return [key, place.line]

    def _rule(self, name: str) -> dict[str, Any]:
        rule = self.parser.grammar.rules.get(name)
        place = self._place(rule.place) if rule else None
        return {"description": self.wording.description(name), "place": place}

    def _reading(self, reading: Reading) -> dict[str, Any]:
        entry = self.parser.lexicon.entry(reading)
        return {
            "text": str(reading),
            "pos": reading.pos,
            "guessed": reading.guessed,
            "classes": [sense.path for sense in entry.senses],
            "frame": [(repr(slot), terms.slot(slot)) for slot in entry.slots],
        }


def _choice(choice: Choice) -> dict[str, Any]:
    """The best label of each rival, the winner first."""
    rivals: dict[int, dict[str, Any]] = {}
    for candidate in choice.candidates:
        index = candidate.word.index if candidate.word else -1
        reasons = [str(reason) for reason in candidate.reasons[:3]]
        label = candidate.label if candidate.word else ""
        row = {"word": index, "label": label, "score": round(candidate.score, 2), "why": reasons}
        rivals.setdefault(index, row)
    barred = [
        {"word": own.word.index, "label": own.label, "law": own.law}
        for own in choice.barred[:MAX_BARRED]
        if own.word
    ]
    shown = list(rivals.values())[:MAX_RIVALS]
    return {"about": choice.word.index, "rivals": shown, "barred": barred}
