"""Picks from a trace the few events that account for a word's link and part of speech."""

from collections.abc import Sequence
from typing import NamedTuple

from ..analysis.listening import Link
from ..analysis.words import Word
from ..morphology.grammemes import MASKS, POS
from ..morphology.reading import Reading
from .trace import Bar, Candidate, Choice, Event, LinkChange, ReadingsChange, Reason, Trace

MOST_BARS = 2
_CLEAR = 4  # a lead that needs fewer words
_MINOR = 0.3  # of the greatest difference: a lesser one is not worth telling
_UNLIKELY = 0.1  # a rival lexeme with less of the form's probability needs no refuting
_KIND = POS | MASKS["VerbForm"]


class Edge(NamedTuple):
    """A preference that favoured the winner, as it saw the winner and the rival."""

    winner: Reason
    rival: Reason


class LexemeGrounds(NamedTuple):
    rival: Reading
    event: Event
    ranked: tuple[Candidate, Candidate] | None  # the two, if weights decided


def link_events(trace: Trace, word: Word) -> list[LinkChange]:
    """The event that chose the present link, and a later one that gave it another role."""
    run: list[LinkChange] = []
    for event in trace.about(word):
        if isinstance(event, LinkChange):
            run = [*run, event] if event.label and event.head is word.head else []
    first = next((event for event in reversed(run) if event.choice), run[0] if run else None)
    if first is None:
        return []
    later = [e for e in run[run.index(first) :] if _type(e.label) == _type(word.label)]
    return [*dict.fromkeys([first, *later[:1]])]


def _type(label: str) -> str:
    return label.partition(":")[0]


def is_made(link: Link | None) -> bool:
    """Whether the tree has the link now, under any subtype of its label."""
    if link is None:
        return False
    return link.word.head is link.head and _type(link.word.label) == _type(link.label)


def lost_choices(trace: Trace, word: Word, own: Choice | None) -> list[Choice]:
    """The last joint choice that denied the word a better link, unless it has that link now."""
    choices = [event for event in [*trace.about(word), own] if isinstance(event, Choice)]
    lost = [choice for choice in choices if choice.overruled()][-1:]
    return [choice for choice in lost if not is_made(choice.overruled()[0].link)]


def runner_up(choice: Choice) -> Candidate | None:
    """The best lawful rival that lost on points; "no word" only leaves a word to later rules."""
    winner, *rivals = choice.candidates
    return next((own for own in rivals if own.word and own.score <= winner.score), None)


def telling_bars(trace: Trace, word: Word, choice: Choice | None) -> list[Bar]:
    """The links that would have been made but for a law, or else a barred runner-up."""
    bars = [bar for bar in trace.bars_of(word) if not is_made(bar.link)]
    if choice and choice.barred and not bars and not choice.overruled():
        best, rival = choice.barred[0], runner_up(choice)
        if best.bar and best is not choice.candidates[0]:
            if best.score >= (rival or choice.candidates[0]).score:
                bars.append(best.bar)
    by_law: dict[str, Bar] = {}
    for bar in bars:
        by_law.setdefault(bar.law, bar)
    return list(by_law.values())[:MOST_BARS]


def is_close(winner: Candidate, rival: Candidate) -> bool:
    return winner.score - rival.score <= _CLEAR


def edges(winner: Candidate, rival: Candidate) -> list[Edge]:
    """The preferences that most separate two options. Those of one description count as one."""
    leads: dict[str, float] = {}
    best: dict[str, tuple[float, Edge]] = {}
    for own, other in zip(winner.weighed, rival.weighed, strict=True):
        key, lead = own.description or own.preference, round(own.weight - other.weight, 6)
        leads[key] = leads.get(key, 0) + lead
        if key not in best or lead > best[key][0]:
            best[key] = lead, Edge(own, other)
    most = 3 if is_close(winner, rival) else 2
    keys = sorted(leads, key=lambda key: -leads[key])[:most]
    return [best[key][1] for key in keys if leads[key] > max(0, _MINOR * leads[keys[0]])]


def lexeme_grounds(trace: Trace, word: Word) -> LexemeGrounds | None:
    """What put the word's lexeme ahead of its strongest rival; None if it had no real one."""
    own, events = _lexeme(word.own_reading or word.best), trace.about(word)
    changes = [event for event in events if isinstance(event, ReadingsChange) and event.own]
    turns = [c for c in changes if _lexeme(c.kept[0]) == own != _lexeme(c.before[0])]
    rival = turns[-1].before[0] if turns else _likely_rival(word.form.readings, own)
    if rival is None:
        return None
    other = _lexeme(rival)
    found: list[LexemeGrounds] = []
    for event in events[: events.index(turns[-1]) + 1] if turns else events:
        if isinstance(event, Choice) and event.kind == "rank":
            pair = [c for c in event.candidates if c.reading and _lexeme(c.reading) in (own, other)]
            loser = next((c for c in pair if c.reading and _lexeme(c.reading) == other), None)
            if loser and loser.score < pair[0].score:
                found.append(LexemeGrounds(rival, event, (pair[0], loser)))
        elif isinstance(event, ReadingsChange) and event.own:
            if other in map(_lexeme, event.before) and other not in map(_lexeme, event.kept):
                found.append(LexemeGrounds(rival, event, None))
    if turns:
        turn = turns[-1]
        same = [g for g in found if g.ranked and g.event.place == turn.place]
        return same[-1] if same else LexemeGrounds(rival, turn, None)
    trials = [g for g in found if isinstance(g.event, Choice) and g.event.tried]
    return next(iter(trials + found), None)


def _lexeme(reading: Reading) -> tuple[str, int]:
    return reading.key, reading.bits & _KIND


def _likely_rival(readings: Sequence[Reading], own: tuple[str, int]) -> Reading | None:
    shares: dict[tuple[str, int], float] = {}
    for reading in readings:
        shares[_lexeme(reading)] = shares.get(_lexeme(reading), 0) + reading.score
    floor = _UNLIKELY * sum(shares.values())
    rivals = [r for r in readings if _lexeme(r) != own and shares[_lexeme(r)] >= floor]
    return max(rivals, key=lambda reading: shares[_lexeme(reading)], default=None)
