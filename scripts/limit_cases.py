"""The inputs that limits.py tries. Each is made in the child process, when it is needed."""

import base64
import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice, product, repeat

ORDINARY = "Инженер Иван Петров проверил новый насос, который стоял в цехе, и включил его. "
UNSTOPPED = "инженер проверил новый насос и ушёл в цех где его ждали рабочие "
MANY = 10_000
Lines = Callable[[], Iterable[str]]


@dataclass
class Case:
    name: str
    text: Callable[[], str] = lambda: ORDINARY * 5
    files: dict[str, Lines] = field(default_factory=dict)  # the user's folder
    refused: bool = False
    one_sentence: bool = False  # the words come in a Doc that says they are one sentence


def invented(count: int) -> Iterator[str]:
    """Distinct words that no dictionary has."""
    syllables = [a + b for a in "бвгдзклмнпрстф" for b in "аоуи"]
    return ("".join(parts) + "бит" for parts in islice(product(syllables, repeat=4), count))


def rule(condition: str, body: str = "  mark W seen\n", name: str = "mine") -> str:
    return f'rule {name} "A rule"\n  on W: {condition}\n{body}'


def texts(size: int) -> list[Case]:
    def filled(name: str, piece: str, start: str = "") -> Case:
        return Case(f"text/{name}", lambda: (start + piece * (size // len(piece) + 1))[:size])

    def listed(name: str, piece: str, middle: str = "", closing: str = "") -> Case:
        return Case(f"many/{name}", lambda: piece * MANY + middle + closing * MANY)

    return [
        filled("ordinary", ORDINARY),
        filled("no-full-stop", UNSTOPPED),
        filled("no-space", UNSTOPPED.replace(" ", "")),
        filled("no-space-hyphens", UNSTOPPED.replace(" ", "-")),
        filled("no-space-commas", UNSTOPPED.replace(" ", ",")),
        filled("no-space-prefixes", "супер"),
        filled("no-space-capitals", "Петров"),
        filled("digits", "1234567890"),
        filled("accents", "\u0301\u0323", "а"),
        filled("other-marks", "\u20d0\u20d2", "а"),
        filled("invisible", "\u200b"),
        filled("blank-lines", "\n"),
        filled("wrapped-word", "насо-\n"),
        filled("word-a-line", "Насос\n"),
        filled("table-of-numbers", "12,5\t2024\t-7\n"),
        Case(
            "text/base64",
            lambda: base64.b64encode(random.Random(0).randbytes(size)).decode()[:size],
        ),
        Case("text/unknown-words", lambda: " ".join(invented(size // 12))),
        Case("text/beyond-max-length", lambda: "а " * 500_001, refused=True),
        listed("brackets", "(", "насос", ")"),
        listed("brackets-with-words", "насос (", "насос", ") стоит"),
        listed("quotes", "«завод ", "Заря", "»"),
        listed("commas", ","),
        listed("commas-with-spaces", ", "),
        listed("conjuncts", "насос, "),
        listed("adjectives", "новый ", "насос"),
        listed("genitives", "директора "),
        listed("clauses", "он знает, что "),
        listed("pronouns", "он его "),
        listed("names", "Иван Петров "),
        listed("numerals", "сто двадцать "),
        Case("many/words-in-a-given-sentence", lambda: UNSTOPPED * (MANY // 12), one_sentence=True),
        Case("many/conjuncts-in-a-given-one", lambda: "насос , " * MANY, one_sentence=True),
    ]


def rules() -> list[Case]:
    def case(name: str, lines: Lines, refused: bool = True) -> Case:
        return Case(f"rules/{name}", files={"my.rules": lines}, refused=refused)

    def chain(name: str, first: str, step: str, count: int, use: str) -> Case:
        """Definitions of which each uses the one before."""
        steps = [step.format(n=n + 1, m=n) for n in range(count)]
        return case(name, lambda: [first, *steps, use.format(n=count)])

    def numbered(count: int, options: str = "") -> Iterator[str]:
        for n, word in enumerate(invented(count)):
            yield f'rule r{n} "A rule" {options}\n  on W: form {word}\n  mark W seen\n'

    again = 'subrule {}(A) "Calls on"\n  require {}\n'
    call = rule("ping(W)")
    looping = 'subrule ping(A) "Calls on"\n  for each X near A by words: any\n    call ping(X)\n'
    nested = "exists(X near it: " * 12 + "form нет" + ")" * 12
    weigh = rule("NOUN", "  choose H near W: VERB\n    weigh p{n}(H)\n  link H -> W obj\n")
    return [
        case("100-megabytes", lambda: repeat(rule("NOUN") * 100, 25_000)),
        case("2-megabytes", lambda: numbered(30_000)),
        case("10000-rules", lambda: numbered(MANY), refused=False),
        case("10000-placed-rules", lambda: numbered(MANY, "after adverb"), refused=False),
        case("10000-tests", lambda: (f"test t{n} = free\n" for n in range(MANY)), refused=False),
        case("50000-words-in-a-set", lambda: ["set s = ", " ".join(invented(50_000))], False),
        case("comments", lambda: repeat("# a note\n", 100_000), refused=False),
        case("long-name", lambda: [rule("a" * 500_000)]),
        case("nested-brackets", lambda: [rule("(" * MANY + "NOUN" + ")" * MANY)], refused=False),
        case("unclosed-brackets", lambda: [rule("(" * MANY + "NOUN")]),
        case("nested-conditions", lambda: [rule("not " * MANY + "NOUN")]),
        case(
            "nested-blocks",
            lambda: [
                rule("any", ""),
                *(f"{' ' * n}if any:\n" for n in range(2, 900)),
                " " * 900,
                "stop",
            ],
        ),
        case("else-if", lambda: [rule("any", "  if any: stop\n"), "  else if any: stop\n" * MANY]),
        case("nested-searches", lambda: [rule(nested)]),
        case("calls-itself", lambda: [again.format("ping", "ping(A) or ping(A)"), call], False),
        case(
            "calls-through-another",
            lambda: [
                again.format("ping", "pong(A) or pong(A)"),
                again.format("pong", "ping(A)"),
                call,
            ],
            False,
        ),
        case("calls-itself-in-a-loop", lambda: [looping, call], False),
        case("test-uses-itself", lambda: ["test ping = pong\ntest pong = ping\n"]),
        chain("chain-of-sets", "set s0 = кот\n", "set s{n} = $s{m}\n", 5_000, rule("form $s{n}")),
        chain(
            "doubling-sets", "set s0 = кот\n", "set s{n} = $s{m} $s{m}\n", 40, rule("form $s{n}")
        ),
        chain("chain-of-tests", "test t0 = any\n", "test t{n} = not t{m}\n", 5_000, rule("t{n}")),
        chain("doubling-tests", "test t0 = any\n", "test t{n} = t{m} and t{m}\n", 40, rule("t{n}")),
        chain(
            "doubling-preferences",
            "preferences p0(A)\n  weigh pos(A), lemma(A)\n",
            "preferences p{n}(A)\n  weigh p{m}(A) * p{m}(A)\n",
            8,
            weigh,
        ),
    ]


def tables() -> list[Case]:
    def case(name: str, file: str, row: str, count: int, refused: bool = False) -> Case:
        def lines() -> Iterator[str]:
            return (row.format(word) + "\n" for word in invented(count))

        return Case(f"table/{name}", files={file: lines}, refused=refused)

    return [
        Case(
            "table/100-megabytes",
            files={"words.tsv": lambda: repeat("кубит\tбит\n" * 100, 60_000)},
            refused=True,
        ),
        case("200000-words", "words.tsv", "{}\tбит", 200_000, refused=True),
        case("20000-nouns", "words.tsv", "{}\tбит", 20_000),
        case("2000-verbs", "words.tsv", "{}ить\tстроить", 2_000),
        case("20000-verbs", "words.tsv", "{}ить\tстроить", 20_000, refused=True),
        case("50000-spellings", "spellings.tsv", "{}\tнасос", 50_000),
        case("50000-senses", "dictionary.tsv", "{}\tNOUN\tприбор", 50_000),
        case("50000-classes", "classes.tsv", "прибор/{}", 50_000),
        case("50000-phrases", "phrases.tsv", "^насос* {}\tNP\tNP", 50_000),
        Case(
            "table/repeated-phrase",
            files={
                "phrases.tsv": lambda: (
                    f"^насос* {w}\tNP\tNP\n" for w in [*invented(49_000), *invented(1)]
                )
            },
            refused=True,
        ),
        Case(
            "table/long-cell", files={"words.tsv": lambda: ["я" * 500_000, "\tADV"]}, refused=True
        ),
    ]


def cases(scale: float) -> list[Case]:
    return [*texts(int(1_000_000 * scale)), *rules(), *tables()]
