"""Word's documents as input: paragraphs, list items, table cells and text boxes, then the notes."""

import re
from collections.abc import Iterator
from itertools import count
from xml.etree import ElementTree
from zipfile import ZipFile

from ..sources.errors import SourceError
from .passage import Passage
from .text import read_plain

MAIN_PART = re.compile(r"word/document\d*\.xml")
_NOTES = ("word/footnotes.xml", "word/endnotes.xml")
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Deleted text, a second copy of a text box, a phonetic guide, and a paragraph's tab stops.
_LEFT_OUT = frozenset("del moveFrom Fallback rt pPr".split())


def read_docx(archive: ZipFile, name: str) -> Iterator[Passage]:
    """A passage's `line` is the number of its paragraph."""
    parts = archive.namelist()
    main, numbers = min(filter(MAIN_PART.fullmatch, parts), key=len), count(1)
    for part in [main, *(part for part in _NOTES if part in parts)]:
        try:
            for text, number in zip(_paragraphs(archive, part), numbers, strict=False):
                yield from (passage._replace(line=number) for passage in read_plain([text]))
        except (ElementTree.ParseError, LookupError, UnicodeError) as error:
            raise SourceError(name, 0, 0, f"a Word file that is damaged ({error})") from None


def _paragraphs(archive: ZipFile, part: str) -> Iterator[str]:
    """Tracked changes count as accepted. A text box comes before the paragraph that holds it."""
    open_: list[list[str]] = []
    left_out, hidden = 0, False
    with archive.open(part) as file:
        for event, element in ElementTree.iterparse(file, ("start", "end")):
            tag = element.tag.rpartition("}")[2]
            if tag in _LEFT_OUT:
                left_out += 1 if event == "start" else -1
            elif left_out:
                continue
            elif event == "start":
                if tag == "p":
                    open_.append([])
            elif tag == "p":
                yield "".join(open_.pop())
                element.clear()
            elif tag == "vanish":
                hidden = not {"0", "false", "off"} & set(element.attrib.values())
            elif tag == "r":
                hidden = False
            elif open_ and not hidden:
                open_[-1].append((element.text or "") if tag == "t" else _CHARACTERS.get(tag, ""))
