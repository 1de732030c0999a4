"""Checks statements."""

from ..engine import instructions as op
from ..engine.labels import LABEL_NUMBERS, LABELS
from ..extraction.facts import FACT_MARKS, MODALITIES
from ..morphology.grammemes import BITS, MASKS, displaced_by
from . import checked
from .checked import Ask, Instruction, Statement, Step
from .events import check_event
from .expressions import Expressions
from .names import known
from .syntax import Node
from .vocabulary import ACTIONS, RANKED
from .weighing import check_preferences

MAX_LABELS = 19  # of one `choose`


class Blocks(Expressions):
    chooses_label = False

    def block(self, nodes: list[Node]) -> list[Statement]:
        return [self.statement(node) for node in nodes]

    def statement(self, node: Node) -> Statement:
        statement = Statement(node.kind, self._statement(node))
        statement.place = node.place()
        if node.kind not in ("branch", "loop", "choose", "rank", "rate"):
            statement.written = node.written()
        return statement

    def _words(self, *nodes: Node) -> list[Step]:
        return [self.reference(node) for node in nodes]

    def _statement(self, node: Node) -> Step:
        parts = node.parts
        match node.kind:
            case "let":
                value = self.reference(parts[2])
                return checked.Let(self.scope.declare(parts[0]), value)
            case "find":
                return self.search(parts[0])
            case "maybe":
                return self.statement(parts[0])
            case "require":
                return self.condition(parts[0])
            case "stop":
                return checked.Either([])
            case "branch":
                return self._branch(parts)
            case "loop":
                return checked.ForEach(self.search(parts[0]), self.block(parts[1].parts))
            case "choose":
                return self._choose(parts[0], parts[1:])
            case "rank":
                return self._rank(parts[0], parts[1], parts[2:])
            case "rate":
                weighed = check_preferences(parts[1:], self, None, has_reading=False)
                rate = checked.Rate(self._table_name(), *weighed, self.reference(parts[0]))
                self.definitions.rankings[rate.name] = rate
                return rate
            case "link":
                if parts[3] is None and not self.chooses_label:
                    raise node.error("this link needs a label, or an 'as' line in a 'choose'")
                label = LABEL_NUMBERS[known(parts[3], "label", LABELS) if parts[3] else ""]
                return Instruction(ACTIONS[parts[0].text], self._words(*parts[1:3]), label)
            case "refer" | "fold" | "enclose":
                return Instruction(ACTIONS[node.kind], self._words(*parts))
            case "copy":
                words = self._words(*parts[:2])
                return Instruction(op.COPY_GRAMMEMES, words, self.listed(parts[2], MASKS))
            case "narrow":
                test = self.condition(parts[0])
                if not isinstance(test, Instruction) or test.name != op.FITS:
                    raise parts[0].error(
                        "'narrow' takes agree, governs, accepts or selects, or a relation of senses"
                    )
                return Instruction(op.NARROW, test.words, test.first, test.second)
            case "mark":
                return Instruction(op.MARK, self._words(parts[0]), self._give("marked", parts[1]))
            case "on_word" if parts[0].text == "recall":
                return Ask(["recall"], self._words(parts[1]))
            case "on_word":
                return Instruction(ACTIONS[parts[0].text], self._words(parts[1]))
            case "treat":
                bits = self.listed(parts[1], BITS)
                if (bits & MASKS["POS"]).bit_count() != 1:
                    raise parts[1].error("a reading has exactly one part of speech")
                return Instruction(op.TREAT, self._words(parts[0]), bits)
            case "with_pattern":
                return self._with_pattern(*parts)
            case "edge" | "retype" | "join":
                return self._restructure(node)
        return self._note(node)

    def _note(self, node: Node) -> Step:
        """A statement about an entity, a fact or an event."""
        parts = node.parts
        match node.kind:
            case "entity":
                return Ask(["entity", parts[2].text], self._words(*parts[:2]))
            case "value":
                key, word, _, *given = filter(None, parts)
                if given[0].kind not in ("STRING", "NUMBER", "OFFSET"):
                    return Ask(["value", key.text, "words", ""], self._words(word, *given))
                kind = "text" if given[0].kind == "STRING" else "number"
                return Ask(["value", key.text, kind, given[0].value()], self._words(word))
            case "fact":
                return self._fact(node)
            case "event":
                return check_event(node, self)
            case "cast":
                return Ask(["event", "cast", parts[1].text], self._words(parts[0], parts[2]))
            case "negate":
                return Ask(["negate", _wording(parts[1])], self._words(parts[0]))
            case "qualify":
                modality, text = known(parts[1], "modality", MODALITIES), _wording(parts[2])
                words = self._words(parts[0]) if text else self._words(parts[0], parts[2])
                return Ask(["qualify", modality, text or ""], words)
            case "inherit":
                return Ask(["inherit", parts[1].text], self._words(parts[0], parts[2]))
        return Ask(["include"], self._words(*parts))

    def _branch(self, parts: list[Node]) -> Step:
        condition, then = self.condition(parts[0]), self.block(parts[1].parts)
        if len(parts) > 3:
            other = [Statement("branch", self._branch(parts[2:]))]
            other[0].place = parts[2].place()
        else:
            other = self.block(parts[2].parts[0].parts) if parts[2] else []
        return checked.If(condition, then, other)

    def _fact(self, node: Node) -> Step:
        subject, wording, object_, by = node.parts
        texts = [_wording(part) for part in wording.parts]
        words = self._words(*(part for part in wording.parts if part.kind != "STRING"))
        if by is None and not words:
            raise node.error("add 'by V': the word whose negation and modality the fact takes")
        basis = words[0] if by is None else self.reference(by.parts[0])
        self.definitions.given.setdefault("marked", set()).update(FACT_MARKS)
        return Ask(["fact", *texts], [*self._words(subject, object_), basis, *words])

    def _table_name(self) -> str:
        name, number = self.scope.rule, 1
        while name in self.definitions.rankings:
            number += 1
            name = f"{self.scope.rule}.{number}"
        return name

    def _choose(self, header: Node, lines: list[Node]) -> Step:
        search = self.search(header)
        weighed = check_preferences([n for n in lines if n.kind == "weigh"], self, search.slot)
        choose = checked.Choose(self._table_name(), *weighed, search)
        self.definitions.rankings[choose.name] = choose
        labels: list[str] = []
        for line in lines:
            if line.kind == "allow":
                choose.allows_none = True
            elif line.kind == "prefer":
                choose.bonuses.append((self.condition(line.parts[0]), float(line.parts[1].text)))
            elif line.kind == "label":
                *names, when = line.parts
                condition = self.condition(when) if when else None
                texts = [known(name, "label", LABELS) for name in names]
                labels += [text for text in dict.fromkeys(texts) if text not in labels]
                if len(labels) > MAX_LABELS:
                    raise line.error(f"one 'choose' has at most {MAX_LABELS} labels")
                choose.roles.append((condition, texts))
                self.chooses_label = True
        if not labels:
            choose.roles.append((None, [""]))
        choose.labels = (labels or [""]) + ["none"] * choose.allows_none
        return choose

    def _rank(self, what: Node, word: Node, lines: list[Node]) -> Step:
        weighs = [line for line in lines if line.kind == "weigh"]
        weighed = check_preferences(weighs, self, None, what.text == "lexemes")
        rank = checked.Rank(self._table_name(), *weighed, self.reference(word), RANKED[what.text])
        self.definitions.rankings[rank.name] = rank
        for line in lines:
            if line.kind == "margin":
                rank.margin = float(line.parts[0].text)
            elif line.kind == "trial":
                self.definitions.trials.append((rank, line.parts[0]))
        return rank

    def _with_pattern(self, verb: Node, target: Node, what: Node) -> Step:
        word = self._words(target)
        if verb.text in ("keep", "drop"):
            return Instruction(op.FILTER, word, self.pattern(what), verb.text == "keep")
        if verb.text == "restore":
            return Instruction(op.RESTORE, word, self.pattern(what))
        if verb.text == "clear":
            valid = {
                name: bits for name, bits in {**MASKS, **BITS}.items() if not bits & MASKS["POS"]
            }
            return Instruction(op.SET_READINGS, word, [0, self.listed(what, valid)])
        *tags, named = what.parts if what.kind == "pattern" else [what]
        bits, lemma = self.grammemes(tags, BITS), ""
        if named is not None:
            valid_names = (
                ["lemma"] if tags or verb.text == "add" else ["lemma", "class", "link", "dep"]
            )
            kind = known(named.parts[0], "property", valid_names)
            value = named.parts[1]
            if len(named.parts) > 2 or value.kind == "SET" or not value.value():
                raise named.error(f"'{verb.text}' takes one value")
            if kind == "class":
                classes = self.definitions.dictionary.classes
                return Instruction(
                    op.SET_CLASS, word, classes[known(value, "class", classes)].number
                )
            if kind == "dep":
                return Instruction(op.SET_LABEL, word, LABEL_NUMBERS[known(value, "label", LABELS)])
            if kind == "link":
                return Instruction(op.SET_LINK_NAME, word, value.value())
            lemma = value.value()
        parts_of_speech = (bits & MASKS["POS"]).bit_count()
        if parts_of_speech > 1 or (verb.text == "add" and not parts_of_speech):
            raise what.error("a reading has exactly one part of speech")
        if verb.text == "add":
            return Instruction(op.ADD_READING, word, bits, lemma)
        return Instruction(op.SET_READINGS, word, [bits, displaced_by(bits)], lemma)

    def _give(self, kind: str, name: Node) -> str:
        self.definitions.given.setdefault(kind, set()).add(name.text)
        return name.text

    def _restructure(self, node: Node) -> Step:
        if node.kind != "edge":
            units = ["group", "segment"] + ["entity", "chain"] * (node.kind == "join")
            unit = known(node.parts[0], "unit", units)
            if unit == "chain":
                return self.about_chains(node, "join", node.parts[1:])
            if unit == "entity":
                return Ask(["join"], self._words(*node.parts[1:]))
            if node.kind == "join":
                return Instruction(ACTIONS[f"join {unit}"], self._words(*node.parts[1:]))
            word = self._words(node.parts[1])
            return Instruction(ACTIONS[f"type {unit}"], word, self._give(unit, node.parts[2]))
        verb, name, *heads, edge = node.parts
        head = heads[0] if heads else None
        unit = known(name, "unit", ["group", "segment", "sentence"])
        if (unit == "group") != (head is not None):
            shape = "group of H at W" if unit == "group" else f"{unit} at W"
            raise node.error(f"write '{verb.text} {shape}'")
        return Instruction(ACTIONS[f"{verb.text} {unit}"], self._words(*filter(None, [head, edge])))


def _wording(node: Node) -> str | None:
    """A fixed text in a predicate, or None for a word."""
    if node.kind == "STRING" and not node.value().strip():
        raise node.error("the text of a predicate cannot be empty")
    return node.value() if node.kind == "STRING" else None
