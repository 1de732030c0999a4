"""The reasons for an analysis as English sentences, for the terminal, the debugger and the page."""

from collections import Counter
from collections.abc import Iterator

from ..analysis.listening import Link
from ..analysis.words import Sentence, Word
from ..engine.tables import DICTIONARY, LEFTOVER, OWN_RULES
from ..language.loader import Grammar
from ..morphology.grammemes import MASKS, POS, spell
from ..morphology.reading import Reading
from . import grounds, law_facts, terms
from .grounds import Edge
from .trace import GAVE_WAY, Bar, Candidate, Choice, Note, Reason, Trace

_OWN_RULES = {
    OWN_RULES[DICTIONARY]: "The dictionary of set phrases",
    OWN_RULES[LEFTOVER]: "No rule attached the word, so it hangs on the root",
}
# Values that say nothing without the formula.
_MUTE = ["", *"- yes no can none unknown sure before after first later together apart".split()]
_MOST_VALUES = 3
_TIE = "a tie goes to the earlier option"


class Wording:
    """Words what a trace has recorded so far."""

    def __init__(self, grammar: Grammar, trace: Trace) -> None:
        self.grammar, self.trace = grammar, trace
        self._names: dict[Sentence, dict[Word, str]] = {}

    def name(self, word: Word) -> str:
        """A form that its sentence repeats is numbered as examples number it: и@2."""
        if (sentence := word.sentence) not in self._names:
            words = self.trace.analysis.words[sentence.first : sentence.last + 1]
            totals, seen, names = Counter(map(str, words)), Counter[str](), {}
            for own in words:
                seen[str(own)] += 1
                names[own] = f"{own}@{seen[str(own)]}" if totals[str(own)] > 1 else str(own)
            self._names[sentence] = names
        return self._names[sentence].get(word, str(word))

    def description(self, rule: str) -> str:
        return self.grammar.descriptions.get(rule) or _OWN_RULES.get(rule, "")

    def cited(self, rule: str) -> str:
        """A rule's description and name, as a sentence."""
        return f"{self.description(rule).rstrip('.')}{_cited(rule)}.".lstrip()

    def standing(self, word: Word) -> str:
        """What follows the word's name: "is the subject of «спит»"."""
        return f"is {self._role(word.head, word.label)}" if word.label else "is not attached yet"

    def account(self, word: Word) -> list[str]:
        """Why the word has its link, its part of speech, its sense and its antecedent."""
        return [*self._link(word), *self._lexeme(word), *self._sense(word), *self._notes(word)]

    def barred(self, bar: Bar) -> str:
        head, word, label = bar.link
        fact = law_facts.fact(bar, self.grammar.laws[bar.law], self._quoted)
        refusal = f"{self._quoted(word)} cannot be {self._role(head, label)}: {self._by(bar.law)}"
        return f"{refusal}; {fact}." if fact else f"{refusal}."

    def obstacles(self, choice: Choice) -> list[str]:
        """What kept the options with the best scores from winning."""
        return [*map(self.barred, choice.bars()[: grounds.MOST_BARS]), *self._overruled(choice)]

    def _overruled(self, choice: Choice) -> Iterator[str]:
        """Why a word that chose jointly did not get its best option."""
        for own in choice.overruled()[:1]:
            assert own.link
            wish = f"Alone, {self._quoted(own.link.word)} would be {self._role(*own.link[::2])}"
            bar, why = own.conflict, "that does not fit the links chosen jointly for other words"
            if bar and bar.holder and law_facts.is_taken(bar, self.grammar.laws[bar.law]):
                why = f"in the joint choice that place went to {self._quoted(bar.holder)}"
            why += f": {self._by(bar.law)}" if bar else ""
            yield f"{wish}, but {why}."

    def gave_way(self, note: Note) -> str:
        rule = self.grammar.rules.get(note.rule)
        whom = f"your rule {note.rule}" if rule and rule.by_user else f"the rule {note.rule}"
        why = "" if rule and rule.by_user else ", which found nothing lawful"
        return f"A law gave way to {whom}{why}: {self._by(note.value)}."

    def _link(self, word: Word) -> Iterator[str]:
        events = grounds.link_events(self.trace, word)
        choice = events[0].choice if events else None
        for event in events[:1]:
            yield self.cited(event.rule)
        lost = grounds.lost_choices(self.trace, word, choice)
        obstacles = [line for joint in lost for line in self._overruled(joint)]
        obstacles += map(self.barred, grounds.telling_bars(self.trace, word, choice))
        yield from obstacles
        rival = grounds.runner_up(choice) if choice and word.label != "punct" else None
        if choice and rival and not grounds.is_made(rival.link):
            winner = choice.candidates[0]
            if not obstacles or grounds.is_close(winner, rival):
                because = _because(winner, rival) or _TIE
                yield f"{self._rival(word, rival, events[0].label)}: {because}."
        for event in events[1:]:
            earlier = self._role(event.head, events[0].label)
            yield f"At first it was {earlier}, but {self._by(event.rule)}."
        notes = [e for e in self.trace.about(word) if isinstance(e, Note) and e.kind == GAVE_WAY]
        if notes and word.broken_law:
            yield self.gave_way(notes[-1])

    def _rival(self, word: Word, rival: Candidate, label: str) -> str:
        assert rival.word
        link = rival.link or Link(rival.word, word, label)
        if link.word is not word:
            return f"Preferred to {self._quoted(link.word)}"
        if link.head and link.label == label:
            return f"Not attached to {self._quoted(link.head)}"
        return f"Not {self._role(link.head, link.label)}"

    def _lexeme(self, word: Word) -> Iterator[str]:
        found = grounds.lexeme_grounds(self.trace, word)
        if found is None:
            return
        best, event = word.own_reading or word.best, found.event
        verdict = f"It is {_lexeme(best, found.rival)}, not {_lexeme(found.rival, best)}"
        because = _because(*found.ranked) if found.ranked else ""
        if not because:
            yield f"{verdict}: {self._by(event.rule)}."
        elif isinstance(event, Choice) and event.tried:
            yield f"{verdict}, after a trial parse with each{_cited(event.rule)}: {because}."
        else:
            yield f"{verdict}{_cited(event.rule)}: {because}."

    def _sense(self, word: Word) -> Iterator[str]:
        lexicon = word.state.lexicon
        entry, domain = lexicon.entry(word.best), lexicon.domain
        sense = word.sense or lexicon.senses[entry.usual]
        if entry.ground and word.best.pos == "NOUN" and sense in entry.senses:
            yield f"No dictionary gives its class; «{sense.name}» comes from {entry.ground}."
        others = " or ".join(f"«{own.name}»" for own in entry.possible if own is not sense)
        if not others:
            return
        verdict = f"Its sense is «{sense.name}», not {others}"
        notes = [e for e in self.trace.about(word) if isinstance(e, Note) and e.kind == "class"]
        if notes:
            clues = ", ".join(f"«{clue}»" for clue in notes[-1].clues)
            yield f"{verdict}{f', because of {clues}' * bool(clues)}: {self._by(notes[-1].rule)}."
        elif word.sense:
            yield f"{verdict}: its set phrase has that class."
        elif entry.favoured:
            fields = domain.customary(word.best.key, sense) | domain.class_fields[sense.number]
            name = domain.name_of(fields & domain.favoured)
            yield f"{verdict}: it belongs to your field «{name}»."
        elif word.best.pos == "NOUN":
            yield f"{verdict}: that is the usual one, and nothing points to another."

    def _notes(self, word: Word) -> Iterator[str]:
        notes = [event for event in self.trace.about(word) if isinstance(event, Note)]
        for note in [own for own in notes if own.kind == "antecedent"][-1:]:
            if note.antecedent:
                yield f"It refers to {self._quoted(note.antecedent)}: {self._by(note.rule)}."
                yield from self._rival_antecedent(note)
        for note in notes:
            if note.kind == "stopped":
                yield f"The rule {note.rule} spent its budget of steps here, and was stopped."
            elif note.kind == "limit":
                yield f"The rule {note.rule} reached a limit here: {note.value}."

    def _rival_antecedent(self, note: Note) -> Iterator[str]:
        events = [e for e in self.trace.about(note.word) if e.rule == note.rule]
        for choice in [event for event in events if isinstance(event, Choice)][-1:]:
            winner, rival = choice.candidates[0], grounds.runner_up(choice)
            if winner.word is note.antecedent and rival and rival.word:
                yield f"Not to {self._quoted(rival.word)}: {_because(winner, rival) or _TIE}."

    def _quoted(self, word: Word) -> str:
        return f"«{self.name(word)}»"

    def _role(self, head: Word | None, label: str) -> str:
        return f"{terms.role(label)} {self._quoted(head)}" if head else "the root of the sentence"

    def _by(self, rule: str) -> str:
        """A rule or a law in the middle of a sentence."""
        text = self.description(rule).rstrip(".")
        if not text.partition(" ")[0][1:].isupper():
            text = text[:1].lower() + text[1:]
        return f"{text}{_cited(rule)}".strip()


def _cited(rule: str) -> str:
    return "" if rule in _OWN_RULES else f" ({rule})"


def _lexeme(reading: Reading, other: Reading) -> str:
    """By as little as tells it from the other."""
    forms = [own.bits & MASKS["VerbForm"] for own in (reading, other)]
    form = forms[0] if spell(forms[0]) != ["Fin"] or forms[1] not in (0, forms[0]) else 0
    kind = terms.together(spell(reading.bits & POS | form))
    return terms.with_article(kind) if reading.key == other.key else f"the {kind} «{reading.lemma}»"


def _because(winner: Candidate, rival: Candidate) -> str:
    parts = [_edge(edge) for edge in grounds.edges(winner, rival)]
    if len(parts) > 1:
        parts[-1] = "and " + parts[-1]
    return "decided by " + "; ".join(parts) if parts else ""


def _edge(edge: Edge) -> str:
    """A preference, with the values that it saw in the winner, and in the rival if they differ."""
    winner, rival = edge
    if not winner.description:
        seen = [_raw(own) for own in edge if own.values]
        return f"`{winner.preference}`" + (
            f" ({' against '.join(dict.fromkeys(seen))})" * bool(seen)
        )
    pairs = list(zip(winner.values, rival.values, strict=True))
    differing = [(a, b) for a, b in pairs if a != b and _tells(a) and _tells(b)]
    if differing:
        sides = zip(*differing[: _MOST_VALUES - 1], strict=True)
        values = " against ".join(_listed(list(side)) for side in sides)
    else:
        values = _listed([a for a, _ in pairs if _tells(a) and not a[-1].isdigit()][:_MOST_VALUES])
    return winner.description + (f" ({values})" if values else "")


def _raw(reason: Reason) -> str:
    return ", ".join("«,»" if value == "," else value or "-" for value in reason.values)


def _tells(value: str) -> bool:
    return value not in _MUTE and not value.startswith("<")


def _listed(values: list[str]) -> str:
    spelt = [terms.value(value.lstrip("-") or value) for value in dict.fromkeys(values)]
    return ", ".join(
        text if text.isascii() and text[0].isalnum() else f"«{text}»" for text in spelt
    )
