"""Rule text to a syntax tree, with syntax errors in the user's terms."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedInput, UnexpectedToken
from lark.indenter import DedentError, Indenter

from ..sources.errors import SourceError, unknown
from ..sources.user_folder import MAX_CHARACTERS, too_long
from .checked import Place

MAX_NESTING = 60
MAX_NAME = 200  # characters in any token but a quoted text
_DESCRIPTIONS = {
    "_NL": "the end of the line",
    "_INDENT": "an indented line",
    "_DEDENT": "the end of the block",
    "$END": "the end of the file",
    "VARIABLE": "a variable",
    "GRAMMEME": "a grammeme",
    "BANNED": "a grammeme",
    "NAME": "a name",
    "WORD": "a Russian word",
    "SET": "a $set",
    "STRING": "a quoted text",
    "NUMBER": "a number",
    "OFFSET": "an offset",
    "NTH": "@ and a number",
}


@dataclass
class Source:
    """A rule file."""

    name: str
    text: str
    by_user: bool = False
    shipped: bool = False  # with the package, and so worth caching
    lines: list[str] = field(init=False)

    def __post_init__(self) -> None:
        self.text = self.text.replace("\r\n", "\n").replace("\r", "\n") + "\n"
        self.lines = self.text.split("\n")


@dataclass(slots=True)
class Node:
    """A branch of the syntax tree, or a token (`kind` in capitals, `text` set)."""

    kind: str
    text: str
    parts: list[Any]  # Node, or None for an absent optional part
    source: Source
    line: int
    column: int
    start: int = 0  # offsets in the source
    end: int = 0

    def error(self, problem: str) -> SourceError:
        return SourceError(self.source.name, self.line, self.column, problem)

    def place(self) -> Place:
        return Place(self.source.name, self.line, self.source.lines[self.line - 1].strip())

    def written(self) -> str:
        """The text as it stands in the file, on one line and without comments."""
        text = self.source.text[self.start : self.end]
        return " ".join(re.sub(r'("(?:[^"\\\n]|\\.)*")|#.*', r"\1", text).split())

    def value(self) -> str:
        """A token's text without its quotes."""
        if self.kind != "STRING":
            return self.text
        return re.sub(r"\\(.)", lambda m: "\n" if m[1] == "n" else m[1], self.text[1:-1])


class _Blocks(Indenter):
    NL_type = "_NL"
    OPEN_PAREN_types = ["LPAR"]
    CLOSE_PAREN_types = ["RPAR"]
    INDENT_type = "_INDENT"
    DEDENT_type = "_DEDENT"
    tab_len = 4
    last: Token

    def handle_NL(self, token: Token) -> Iterator[Token]:
        self.last = token
        return super().handle_NL(token)


_BLOCKS = _Blocks()


@cache
def _parser(start: str) -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return Lark(grammar, start=start, parser="lalr", postlex=_BLOCKS, propagate_positions=True)


def parse(source: Source, start: str = "start") -> list[Node]:
    """The top-level items of a file."""
    if len(source.text) > MAX_CHARACTERS + 1:  # with the line end that Source adds
        raise too_long(source.name)
    try:
        tree = _parser(start).parse(source.text)
    except UnexpectedInput as error:
        raise _explain(error, source, _parser(start)) from None
    except DedentError:
        line, column = _BLOCKS.last.end_line or 1, _BLOCKS.last.end_column or 1
        problem = "this indentation matches no line above it"
        raise SourceError(source.name, line, column, problem) from None
    return [_convert(item, source, 1, 1, 0) for item in tree.children]


def _convert(tree: Token | Tree[Token], source: Source, line: int, column: int, depth: int) -> Node:
    if isinstance(tree, Token):
        node = Node(tree.type, str(tree), [], source, tree.line or line, tree.column or column)
        if len(tree) > MAX_NAME and tree.type != "STRING":
            raise node.error(f"a name or a word has at most {MAX_NAME} characters")
        return node
    if not tree.meta.empty:
        line, column = tree.meta.line, tree.meta.column
    if depth > MAX_NESTING:
        raise SourceError(source.name, line, column, f"nested more than {MAX_NESTING} deep")
    parts = [
        None if part is None else _convert(part, source, line, column, depth + 1)
        for part in tree.children
    ]
    extent = (0, 0) if tree.meta.empty else (tree.meta.start_pos, tree.meta.end_pos)
    return Node(str(tree.data), "", parts, source, line, column, *extent)


def _explain(error: UnexpectedInput, source: Source, parser: Lark) -> SourceError:
    line, column = max(error.line or 1, 1), max(error.column or 1, 1)
    found, expected = "", set[str]()
    if isinstance(error, UnexpectedToken):
        found = _DESCRIPTIONS.get(error.token.type, "") if error.token.type[0] in "_$" else ""
        expected = set(error.accepts or error.expected)
    elif isinstance(error, UnexpectedCharacters):
        expected = set(error.allowed or ())
    # A line's keyword with a letter too many is read as that keyword and a name.
    start = re.fullmatch(r"(\s*)([a-z]+)\s+", source.lines[line - 1][: column - 1])
    every = {t.pattern.value for t in parser.terminals if t.pattern.type == "str"}
    if start and start[2] not in every and expected == {"LPAR"}:
        problem = unknown("keyword", start[2][:MAX_NAME], every)
        return SourceError(source.name, line, len(start[1]) + 1, problem)
    keywords = {
        terminal.pattern.value
        for terminal in parser.terminals
        if terminal.name in expected and terminal.pattern.type == "str"
    }
    if not found:
        # A misspelt keyword may be read as a valid one and a stray ending.
        text = source.lines[line - 1]
        while 1 < column <= len(text) and text[column - 2 : column].isalpha():
            column -= 1
        word = re.match(r"[\w-]+|.?", text[column - 1 :])
        found = word[0][:MAX_NAME] if word else ""
        names = [keyword for keyword in keywords if keyword.isalpha()]
        if found.isascii() and found.isalpha() and found.islower() and len(names) > 3:
            return SourceError(source.name, line, column, unknown("keyword", found, names))
        found = f"'{found}'"
    wanted = sorted({_DESCRIPTIONS[name] for name in expected & _DESCRIPTIONS.keys()})
    wanted += sorted(f"'{keyword}'" for keyword in keywords)
    listed = ", ".join(wanted[:10]) + (", ..." if len(wanted) > 10 else "")
    return SourceError(source.name, line, column, f"found {found}; expected {listed}")


def render(node: Node) -> str:
    """An expression in one canonical spelling, which names it in a table of weights."""
    parts = [render(part) for part in node.parts if part is not None]
    match node.kind:
        case "any_of":
            return "(" + " or ".join(parts) + ")"
        case "all_of":
            return "(" + " and ".join(parts) + ")"
        case "negation":
            return "not " + parts[0]
        case "subject":
            return " is ".join(parts)
        case "call":
            return f"{parts[0]}({', '.join(parts[1:])})"
        case "exists":
            return f"exists({parts[0]})"
        case "offset":
            return "".join(parts)
        case "grammemes":
            return "|".join(parts)
        case "property":
            return parts[0] + " " + "|".join(parts[1:])
        case "it" | "by_words" | "scope" | "within" | "nearest" | "until":
            return " ".join([node.kind, *parts])
    return node.text or " ".join(part for part in parts if part)
