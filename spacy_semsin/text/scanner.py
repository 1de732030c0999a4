"""Token boundaries, as the Russian UD treebanks draw them."""

import re
from typing import Final

from .abbreviations import keeps_dot
from .glued import number_end, spaced_end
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
_DASHED_DATE: Final = (
    r"(?<![\d-])(?:[12]\d{3}-[01]\d-[0-3]\d(?:T\d\d:\d\d(?::\d\d)?Z?)?"
    r"|[0-3]?\d-[01]\d-[12]\d{3})(?!\d|-\d)"
)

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
            ADDRESS,
            r"P\.(?:P\.)?S\.",
            r"\+\d{1,3}(?:_?\d){9,12}",
            _DASHED_DATE,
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


def _is_russian(letter: int) -> bool:
    return ord("А") <= letter <= ord("я") or letter == ord("Ё") or letter == ord("ё")


def _plain_end(text: str, start: int) -> int:
    """The end of a Russian word before a space, a comma or a dot, or of a comma before a space.

    Most tokens are such, and need no pattern. For any other it is `start`.
    """
    end = start
    while end < len(text) and _is_russian(ord(text[end])):
        end += 1
    if end == len(text):
        return start
    if end > start:
        return end if text[end].isspace() or text[end] in ",." else start
    return end + 1 if text[end] == "," and end + 1 < len(text) and text[end + 1] == " " else start


def _opens_spaced_word(text: str, start: int) -> bool:
    if start + 6 >= len(text) or not _is_russian(ord(text[start])):
        return False
    return text[start + 1] == " " and text[start + 3] == " " and text[start + 5] == " "


def scan(text: str) -> list[tuple[int, int]]:
    """The start and end of each token. They cover all but whitespace and invisible characters."""
    spans: list[tuple[int, int]] = []
    last_start = 0
    last_end = -1
    brackets = 0
    start: int
    end: int = 0
    while True:
        start = end + 1 if end < len(text) and text[end] == " " else end
        end = _plain_end(text, start)
        if end == start:
            match = _TOKEN.search(text, start)
            if match is None:
                break
            start, end = match.span()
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
        elif "0" <= first <= "9":
            if not text[start:end].isdigit():
                end = number_end(text, start, end)
        elif end == start + 1 and _opens_spaced_word(text, start):
            end = spaced_end(text, start)
        if end - start > MAX_MARKS:
            for marks in _FULL_OF_MARKS.finditer(text, start, end):
                spans.append((start, marks.end()))
                start = marks.end()
        spans.append((start, end))
        last_start = start
        last_end = end
    return spans
