"""Token boundaries, as the Russian UD treebanks draw them."""

import re
from typing import Final

from .abbreviations import keeps_dot
from .normalise import COMBINING, INVISIBLE, MAX_MARKS, visible
from .wrapping import LINE_BREAK

_MARK: Final = COMBINING + INVISIBLE
_PICTURE: Final = "\u2300-\u23ff\u2600-\u27bf\u2b00-\u2bff\U0001f000-\U0001faff"
_LETTER: Final = r"[^\W\d_]"
_PIECE: Final = rf"[^\W_][\w{_MARK}]*+"
_HYPHEN: Final = "[-\u2010\u2011\ufe63\uff0d]"
_URL_TAIL: Final = r"""[^\s<>«»"]{0,2000}[\w/=#]"""
_JOINT: Final = "|".join(
    [
        # «Одно- и двухэтажный» may break after its hanging hyphen.
        rf"(?:{_HYPHEN}|(?<=\u00ad)){LINE_BREAK}(?={_LETTER})(?!(?:и|или)\s)",
        rf"{_HYPHEN}[{INVISIBLE}]*+",
        r"[\u2012\u2013\u2212](?=(?i:то|либо|нибудь|таки|ка)\b(?!\s+есть))",
        r"(?<=\b(?i:из|по))[\u2012\u2013\u2212](?=[А-яЁё])",
        rf"['’](?={_LETTER})",
        r"(?<=\b[ДдОоЛл])[`´](?=[А-ЯЁ])",
        r"(?<=[A-Z])&(?=[A-Z])",
    ]
)
_WORD: Final = rf"{_PIECE}(?:(?:{_JOINT}){_PIECE})*+"
_NUMBER: Final = r"\d++(?:[.,:/_]\d++)*+"

EMOTICON: Final = r"[:;=]-?(?:\)++|\(++|[DPР](?!\w))|\){2,}+|\({2,}+|\^_*+\^"
ADDRESS: Final = (
    rf"(?:https?://|ftp://|www\.){_URL_TAIL}"
    r"|[A-Za-z\d][\w.+-]{0,63}+@[\w-]{1,63}+(?:\.[\w-]{1,63}+){1,5}"
    rf"|(?:[A-Za-z\d-]{{1,63}}+\.){{1,4}}(?:ru|com|org|net|info|io|su|ua|by|me)\b(?:/{_URL_TAIL})?"
)

# Every repeat is possessive or bounded, which keeps the scan linear.
_TOKEN: Final = re.compile(
    rf"(?:(?<![{INVISIBLE}])[{INVISIBLE}]++)?+(?:"
    + "|".join(
        [
            r"[А-яЁё]++(?=[\s,.])",  # Most tokens: a shortcut only.
            ADDRESS,
            r"P\.(?:P\.)?S\.",
            r"\+\d{1,3}(?:_?\d){9,12}",
            rf"{_NUMBER}(?:(?:{_HYPHEN}(?:{LINE_BREAK}(?=[а-яё]))?)?(?={_LETTER}){_WORD})?",
            _WORD,
            r"[@#]\w++(?:-\w++)*+",
            r"[!?]++(?:\.{2,}+|…)?|\.++|…++|-++|\*++|_++|`++|''|,,|~++|={2,}+",
            EMOTICON,
            rf"[{_PICTURE}][{_PICTURE}{_MARK}]*+",
            r"&(?:[a-z]{2,6}|#\d{2,5});",
            rf"[^\s{INVISIBLE}]",
        ]
    )
    + rf")[{_MARK}]*+"
)
_LONGEST_ABBREVIATION: Final = 8
_FULL_OF_MARKS: Final = re.compile(f"[{COMBINING}]{{{MAX_MARKS}}}(?=[{COMBINING}])")


def scan(text: str) -> list[tuple[int, int]]:
    """The start and end of each token. They cover all but whitespace and invisible characters."""
    spans: list[tuple[int, int]] = []
    last_start = 0
    last_end = -1
    brackets = 0
    for match in _TOKEN.finditer(text):
        start: int = match.start()
        end: int = match.end()
        first = text[start]
        if first == ".":
            if (
                start == last_end
                and (end == start + 1 or visible(text[start:end]) == ".")
                and start - last_start <= _LONGEST_ABBREVIATION
                and keeps_dot(text, last_start, start)
            ):
                spans.pop()
                start = last_start
        elif first == "(":
            if end == start + 1:
                brackets += 1
        elif first == ")":
            # Brackets that close something are not a smile.
            if end - start <= brackets:
                brackets -= end - start
                while end - start > 1 and text[start + 1] == ")":
                    spans.append((start, start + 1))
                    start += 1
            else:
                brackets = 0
        if end - start > MAX_MARKS:
            for marks in _FULL_OF_MARKS.finditer(text, start, end):
                spans.append((start, marks.end()))
                start = marks.end()
        spans.append((start, end))
        last_start = start
        last_end = end
    return spans
