"""Random texts, rules and tables. They are mostly well formed, so that they get past the checks."""

import re
from random import Random

WORDS = """Мы ушли стали и в на не был который что он свой её насос новый Иван Петров г. А. 5 2021
    XX 3,5 , , . ! — - ( ) « » " : ; несмотря на то что в ходе белая ворона проверил сказал банке
    Москве рублей марта ООО iPhone из-за кто-то полтора шмубитов""".split()
ODD = [" ", "\n", "\n\n", "\t", "\xa0", "\u0301", "\u200b", "\0", "İ", "ß", "😀", "\U0010ffff", "-"]


def _choices(text):
    return [choice.strip() for choice in re.split(r"[;\n]", text) if choice.strip()]


# A name in angle brackets stands for any of its choices.
LANGUAGE = {
    "variable": _choices("W; W; V"),
    "number": _choices("1; 1; 2; 7; 400; 99999"),
    "word": _choices("""<variable>; <variable>; <variable>; <variable>+<number>; <variable>-<number>
        <move>(<word>); <move>(<variable>); child(<word>, <test>)"""),
    "move": """next prev ahead behind group first last centre segment-first segment-last head top
        sentence-root sentence-first sentence-last first-conjunct leftmost rightmost phrase-first
        phrase-last phrase-key opener antecedent referent entity-first entity-last
        namesake""".split(),
    "pair": ["<word>, <word>"],
    "label": _choices("nsubj; obj; conj; case; fixed; appos; flat:name; punct; amod"),
    "reading": _choices("NOUN; VERB; ADP; PUNCT; Gen; Plur; NOUN Nom; ADJ Sing"),
    "test": _choices("""any; any; any; <reading>; only <reading>; likely <reading>; once <reading>
        free; grouped; ambiguous; guessed; unsure; polysemous; class человек; listed страна
        tagged "Sgtm"; lemma мы; prefix ст; suffix ли; capitalised; year; segment-end
        unlawful; chosen obj; in-entity; has(dep <label>); picks(<word>)
        phrase PREP; phrase-head; unit "несмотря на"; preposition в; dep <label>; takes(Dat)
        not <test>; not <test>; (<test> or <test>); (<test> and <test>); (<word> is <test>)
        <word> < <word>; has(<test>); between(<pair>, <test>); <relation>(<pair>)
        exists(E<fresh> <search>); again(<word>)"""),
    "relation": """agree governs accepts selects suits unsuited dominates crosses same-segment
        same-phrase same-lemma""".split(),
    "search": ["<direction> <word> <limit>: <test>"],
    "direction": "after before near among under above beside around".split(),
    "limit": [""] * 3
    + _choices("""by words; in segment; by words in text; within <number>
        nearest <number>; until <reading>"""),
    "feature": _choices("""<of-word>(<word>); <of-word>(<word>); <of-pair>(<pair>)
        count(<pair>, <test>); <feature> * <of-word>(<word>); (<test>)"""),
    "of-word": """pos tag possible-case lemma form shape suffix dep preposition group segment mark
        class broad-class dependents meaning phrase roles lead size sign""".split(),
    "of-pair": """distance side frame sentences same-class nesting attraction mentions
        usual-filler""".split(),
    "part": ["group", "segment"],
    "edge": ["open", "close"],
    "action": _choices("""link <word> -> <word> <label>; relink <word> -> <word> <label>
        absorb <word> -> <word> <label>; unlink <word>; set <word> dep <label>; root <word>
        refer <word> -> <word>; entity <word> to <word> as PER; recall <word>
        join entity of <word> to <word>; value amount of <word> = <word> to <word>
        negate <word> by "не"; qualify <word> as doubt by <word>; include <word> in <word>
        qualify <word> like <word>; qualify <word> inside <word>
        fact <word> -> <word> -> <word>; keep <word> <reading>; drop <word> <reading>
        narrow agree(<pair>); narrow governs(<pair>); settle <word>; restore <word> <reading>
        add <word> PART lemma же; set <word> Gen Plur; set <word> lemma год; clear <word> Gender
        copy <word> -> <word> Case Number; name <word>; set <word> class место; mark <word> m
        set <word> link Где; <edge> group of <word> at <word>; <edge> segment at <word>
        type <part> of <word> as t; join <part> of <word> to <word>; centre <word>
        enclose <word> to <word>; reject <word>; fold <word> to <word>; treat <word> as ADP
        <edge> sentence at <word>; call again(<word>); reserve <word>"""),
    "statement": [
        *["maybe <action>"] * 6,
        "if <test>: <action>",
        "let V = <word>",
        "for each V <search>\n    <action>",
        "choose V <search>\n    as obj|conj\n    weigh <feature>, order\n  maybe link V -> W",
        "choose V <search>\n    <choice>\n  <between>\n  <use>",
        "choose V <search>\n    <choice>\n  <between>\n  <use>",
        "choose V near W: any\n    <choice>\n  <use>",
        "rank <ranked> of <word>\n    try through z<name>\n    weigh <feature>\n    margin 0",
        "rank readings of <word>\n    weigh prior(reading), agree(reading, <word>), <feature>",
        "rank lexemes of <word>\n    weigh share(reading), governed(reading, <word>)\n    margin 0",
    ],
    "choice": [
        "as <label>|<label>",
        "as <label> if <test>\n    as obj\n    prefer <test> by <number>",
        "as nsubj|obj\n    allow none\n    weigh <feature>\n    prefer <test> by " + "9" * 30,
        "weigh <feature>",
    ],
    "between": ["maybe <action>", "let V = <word>", "maybe find V <search>", "if <test>: <use>"],
    "use": _choices("""link V -> W <label>; link W -> V <label>; relink V -> W <label>; root V
        link V -> W; link V -> W; maybe absorb V -> W"""),
    "ranked": ["readings", "lexemes", "forms"],
    "law": ['law l<name> "A law"\n  <clause>\n  <clause>\n'],
    "clause": ["<label>|<label> V -> W: <demand>", "dep|punct V -> W: <demand>"],
    "demand": [
        *_choices("<test>; <test>; not <test>; <reading>; agree(V, W); top(V) is <test>"),
        "not V is has(dep <label> and not it = W)",
        "not has(any)",
    ],
    "stage": "sentences phrases presyntax parser parser anaphora entities facts".split(),
    "option": ["", "", "right-to-left", "together", "together", "despite-laws"],
    "rule": [
        'stage <stage>\nrule r<name> "A rule" <option>\n  on W: <first>\n  find V <near>\n'
        "  <statement>\n  <statement>\n  <statement>\n"
        'rule z<name> "The last of a trial" <option>\n  on W: <first>\n  find V <near>\n'
        "  <statement>\n"
    ],
    "first": ["any", "any", "<reading>", "phrase PREP"],
    "near": ["near W: any", "among W by words: any", "near W by words in text: <reading>"],
}
SUBRULES = """
subrule again(A) "Calls itself"
  mark A m
  call again(A+1)
subrule picks(A) "Chooses"
  choose B near A nearest 2: any
    as obj|amod
  link B -> A
"""
TABLES = {
    "words.tsv": ["шмубит\tбит", "щец\tNOUN Masc Inan Sing Gen\tщеца", "недопечь\tпечь\tVERB"],
    "spellings.tsv": ["стали\tсталь", "нсос\tнасос"],
    "excluded.tsv": ["банка", "стать\tNOUN", "и", "в\tADP"],
    "classes.tsv": ["прибор/датчик"],
    "dictionary.tsv": ["насос\tNOUN\tинструмент прибор", "проверить\tVERB\tобработка\tВин:прибор"],
    "phrases.tsv": ["новый* ^насос*\tNP\tNP\tприбор", "в ^банке\tPREP\tPP\tРод", "белая ворона\t-"],
}


def text(random: Random, size: int = 30) -> str:
    pieces = random.choices(WORDS, k=random.randint(0, size))
    for _ in range(random.choice([0, 0, 3])):
        odd = random.choice([*ODD, chr(random.randrange(0xD800))]) * random.choice([1, 1, 70])
        pieces.insert(random.randint(0, len(pieces)), odd)
    return "".join(piece + random.choice([""] + [" "] * 7) for piece in pieces)


def rule(random: Random, number: int, kind: str = "rule") -> str:
    """A "rule" or a "law"."""
    digits = iter("0123456789" * 100)

    def expand(found: re.Match) -> str:
        own = {"name": str(number), "fresh": next(digits)}.get(found[1])
        return own or re.sub(r"<([a-z-]+)>", expand, random.choice(LANGUAGE[found[1]]))

    return re.sub("<(.+)>", expand, f"<{kind}>")


def damaged(random: Random, sound: str, spare: list[str]) -> str:
    """With a piece dropped, repeated or replaced."""
    pieces = re.findall(r"\w+|.", sound, re.S)
    place = random.randrange(len(pieces))
    pieces[place] = random.choice(["", pieces[place] * 2, random.choice(pieces + spare)])
    return "".join(pieces)


def tables(random: Random) -> dict[str, str]:
    files = {name: "\n".join(rows) + "\n" for name, rows in TABLES.items()}
    for name in random.sample(sorted(files), random.randint(1, 2)):
        files[name] = damaged(random, files[name], [*WORDS, *ODD, "*", "^", "9" * 30])
    return files
