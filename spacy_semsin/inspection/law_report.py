"""What a law did about one word."""

from ..analysis.parser import Parser
from . import views
from .trace import GAVE_WAY, Choice, Note, Trace
from .wording import Wording


def law_report(parser: Parser, text: str, law: str, wanted: str) -> list[str]:
    """The word's links that the law barred, the readings that it took, and where it gave way."""
    analysis = parser.start(text)
    word, trace = views.find_word(analysis.words, wanted), Trace(parser, analysis)
    parser.advance(analysis)
    wording, lines = Wording(parser.grammar, trace), []
    choices = [event for event in trace.events if isinstance(event, Choice)]
    bars = [*trace.bars, *(own.bar for choice in choices for own in choice.barred if own.bar)]
    links = {bar.link: bar for bar in reversed(bars) if bar.law == law and bar.word is word}
    lines += [f"In {bar.rule}: {wording.barred(bar)}" for bar in reversed(links.values())]
    for event in trace.about(word):
        if event.rule == law and (change := views.change(event)):
            lines.append(f"It {change}")
        elif isinstance(event, Note) and (event.kind, event.value) == (GAVE_WAY, law):
            lines.append(wording.gave_way(event))
    did = "acted" if lines else "had nothing to object to"
    title = f"The law {law} {did} {'on' if lines else 'in'} {views.name(word)}."
    return [title, *(f"  {line}" for line in lines), "", f"In the end: {views.summary(word)}"]
