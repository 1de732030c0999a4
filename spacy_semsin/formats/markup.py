"""HTML and FictionBook as input. One forgiving parser reads both: many books are not valid XML."""

import re
from collections.abc import Iterator
from html.parser import HTMLParser

from ..sources.errors import SourceError
from .passage import Passage
from .text import read_plain

Attributes = list[tuple[str, str | None]]
_SPACES = re.compile(r"[ \t\n\f]+")
_AROUND_BREAKS = re.compile(r" *\n *")
_UNSHOWN = re.compile(r"display\s*:\s*none", re.IGNORECASE)


class _Page(HTMLParser):
    """Gathers the text that a browser shows, a block at a time."""

    blocks = frozenset(
        """address article aside blockquote body button caption center dd details dialog div dl dt
        fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main menu nav
        ol p pre section summary table td th tr ul""".split()
    )
    unseen = frozenset("title script style template noscript svg select textarea iframe".split())
    breaks = frozenset(["br"])
    # Those that an attribute may hide. The others need no end tag, so their end is not known.
    hideable = frozenset("div span section a ul ol table form nav aside".split())

    def __init__(self, line: int = 1) -> None:
        super().__init__()
        self.passages: list[Passage] = []
        self._first_line, self._line = line, 0
        self._held: list[str] = []
        self._hidden: list[str] = []  # the element that is left out, and those of its kind inside
        self._verbatim = False

    def is_unseen(self, tag: str, attributes: dict[str, str | None]) -> bool:
        hidden = "hidden" in attributes or _UNSHOWN.search(attributes.get("style") or "")
        return tag in self.unseen or bool(hidden and tag in self.hideable)

    def handle_starttag(self, tag: str, attrs: Attributes) -> None:
        if self._hidden:
            self._hidden += [tag] * (tag == self._hidden[0])
        elif self.is_unseen(tag, dict(attrs)):
            self._hidden = [tag]
        elif tag in self.breaks:
            self._held.append("\n")
        elif tag in self.blocks:
            self._end_block()
            self._verbatim |= tag == "pre"

    def handle_endtag(self, tag: str) -> None:
        if self._hidden:
            if tag == self._hidden[0]:
                self._hidden.pop()
        elif tag in self.blocks:
            self._end_block()
            self._verbatim &= tag != "pre"

    def handle_data(self, data: str) -> None:
        if self._hidden:
            return
        if not self._line and data.strip():
            blank = data[: len(data) - len(data.lstrip())]
            self._line = self._first_line + self.getpos()[0] - 1 + blank.count("\n")
        self._held.append(data if self._verbatim else _SPACES.sub(" ", data))

    def read(self, text: str, name: str, whole: bool = True) -> list[Passage]:
        try:
            self.feed(text)
            self.close()
        except (AssertionError, ValueError):  # on a broken declaration or character number
            raise SourceError(name, self.getpos()[0], 0, "markup that cannot be read") from None
        if self._hidden and whole:
            raise SourceError(name, 0, 0, f"<{self._hidden[0]}> is never closed")
        self._end_block()
        return self.passages

    def _end_block(self) -> None:
        text = "".join(self._held)
        if not self._verbatim:
            text = _AROUND_BREAKS.sub("\n", re.sub("  +", " ", text))
        if self._line:
            self.passages += [passage._replace(line=self._line) for passage in read_plain([text])]
        self._held, self._line = [], 0


class _Book(_Page):
    """Leaves out the description, the pictures and the marks of notes; the notes are a body."""

    CDATA_CONTENT_ELEMENTS = RCDATA_CONTENT_ELEMENTS = ()  # type: ignore[misc]
    blocks = frozenset("body section title p subtitle stanza text-author date td th".split())
    unseen = frozenset("description binary stylesheet".split())
    breaks = frozenset(["v"])

    def is_unseen(self, tag: str, attributes: dict[str, str | None]) -> bool:
        return tag in self.unseen or (tag == "a" and attributes.get("type") == "note")

    def unknown_decl(self, data: str) -> None:
        if data.startswith("CDATA["):
            self.handle_data(data.removeprefix("CDATA["))


def read_html(text: str, name: str, line: int = 1, whole: bool = True) -> Iterator[Passage]:
    """A part of a page is not `whole`, and begins at a `line`."""
    try:
        return iter(_Page(line).read(text, name, whole))
    except SourceError:  # a hidden element that is never closed must not hide the rest
        page = _Page(line)
        page.hideable = frozenset()
        return iter(page.read(text, name, whole))


def read_fb2(text: str, name: str) -> Iterator[Passage]:
    if text.strip() and "</fictionbook" not in text[-1000:].lower():
        raise SourceError(name, 0, 0, "not a whole FB2 book: it has no </FictionBook> at its end")
    return iter(_Book().read(text, name))
