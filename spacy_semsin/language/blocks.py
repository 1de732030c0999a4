"""Compiles statements."""

from ..engine import actions, entities, facts, phrasing, ranking, statements
from ..engine.conditions import State
from ..engine.labels import LABELS
from ..engine.relations import Narrowing
from ..engine.statements import Statement
from ..engine.structure import Enclose, Restructure
from ..engine.table import MAX_LABELS
from ..morphology.grammemes import BITS, MASKS
from .expressions import Expressions
from .names import known
from .syntax import Node
from .weighing import compile_scales

_WORD_ACTIONS = {
    "root": actions.MakeRoot,
    "unlink": actions.Unlink,
    "name": actions.NameLink,
    "reject": phrasing.Reject,
    "recall": entities.Recall,
}


class Blocks(Expressions):
    chooses_label = False

    def block(self, nodes: list[Node]) -> list[Statement]:
        block = [self.statement(node) for node in nodes]
        for place, statement in enumerate(block):
            if isinstance(statement, ranking.Choose):
                statement.sequel = block[place + 1 :]
        return block

    def statement(self, node: Node) -> Statement:
        statement = self._statement(node)
        statement.place = node.place()
        if node.kind not in ("branch", "loop", "choose", "rank"):
            statement.written = node.written()
        return statement

    def _statement(self, node: Node) -> Statement:
        parts = node.parts
        match node.kind:
            case "let":
                value = self.reference(parts[2])
                return statements.Let(self.scope.declare(parts[0]), value)
            case "find":
                return statements.Find(self.search(parts[0]))
            case "maybe":
                return statements.Maybe(self.statement(parts[0]))
            case "require":
                return statements.Require(self.condition(parts[0]))
            case "stop":
                return statements.Stop()
            case "branch":
                return self._branch(parts)
            case "loop":
                return statements.ForEach(self.search(parts[0]), self.block(parts[1].parts))
            case "choose":
                return self._choose(parts[0], parts[1:])
            case "rank":
                return self._rank(parts[0], parts[1], parts[2:])
            case "link":
                if parts[3] is None and not self.chooses_label:
                    raise node.error("this link needs a label, or an 'as' line in a 'choose'")
                label = known(parts[3], "label", LABELS) if parts[3] else ""
                head, word = map(self.reference, parts[1:3])
                return actions.Link(parts[0].text, head, word, label)
            case "refer":
                return actions.Refer(self.reference(parts[0]), self.reference(parts[1]))
            case "copy":
                source, target = self.reference(parts[0]), self.reference(parts[1])
                return actions.Copy(source, target, self.listed(parts[2], MASKS))
            case "narrow":
                relation = self.condition(parts[0])
                if not isinstance(relation, Narrowing):
                    raise parts[0].error("'narrow' takes agree, governs, accepts or selects")
                return actions.Narrow(relation)
            case "mark":
                return actions.SetNote(
                    self.reference(parts[0]), "mark", self._give("marked", parts[1])
                )
            case "on_word":
                verb, word = parts[0].text, self.reference(parts[1])
                if verb == "centre":
                    return Restructure(verb, "segment", word, word, "")
                return ranking.Settle(word) if verb == "settle" else _WORD_ACTIONS[verb](word)
            case "fold":
                return phrasing.Fold(self.reference(parts[0]), self.reference(parts[1]))
            case "enclose":
                return Enclose(self.reference(parts[0]), self.reference(parts[1]))
            case "entity":
                first, last = self.reference(parts[0]), self.reference(parts[1])
                return entities.MakeEntity(first, last, parts[2].text)
            case "fact":
                return self._fact(node)
            case "negate":
                return facts.Negate(self.reference(parts[0]), self._wording(parts[1]).text)
            case "qualify":
                modality = known(parts[1], "modality", facts.MODALITIES)
                return facts.Qualify(self.reference(parts[0]), modality, self._wording(parts[2]))
            case "inherit":
                word, outer = self.reference(parts[0]), self.reference(parts[2])
                return facts.Inherit(word, outer, parts[1].text)
            case "include":
                return facts.Include(self.reference(parts[0]), self.reference(parts[1]))
            case "treat":
                bits = self.listed(parts[1], BITS)
                if (bits & MASKS["POS"]).bit_count() != 1:
                    raise parts[1].error("a reading has exactly one part of speech")
                return phrasing.Treat(self.reference(parts[0]), bits)
            case "with_pattern":
                return self._with_pattern(*parts)
        return self._restructure(node)

    def _branch(self, parts: list[Node]) -> Statement:
        condition, then = self.condition(parts[0]), self.block(parts[1].parts)
        if len(parts) > 3:
            other = [self._branch(parts[2:])]
            other[0].place = parts[2].place()
        else:
            other = self.block(parts[2].parts[0].parts) if parts[2] else []
        return statements.If(condition, then, other)

    def _wording(self, node: Node) -> facts.Wording:
        if node.kind != "STRING":
            return facts.Wording(self.reference(node), "")
        if not node.value().strip():
            raise node.error("the text of a predicate cannot be empty")
        return facts.Wording(None, node.value())

    def _fact(self, node: Node) -> Statement:
        subject, wording, object_, by = node.parts
        predicate = [self._wording(part) for part in wording.parts]
        words = [part.word for part in predicate if part.word is not None]
        if by is None and not words:
            raise node.error("add 'by V': the word whose negation and modality the fact takes")
        basis = words[0] if by is None else self.reference(by.parts[0])
        self.definitions.given.setdefault("marked", set()).update([facts.ARGUMENT, facts.BASIS])
        return facts.StateFact(self.reference(subject), predicate, self.reference(object_), basis)

    def _table_name(self) -> str:
        name, number = self.scope.rule, 1
        while name in self.definitions.rankings:
            number += 1
            name = f"{self.scope.rule}.{number}"
        return name

    def _choose(self, header: Node, lines: list[Node]) -> Statement:
        search = self.search(header)
        scales = compile_scales([n for n in lines if n.kind == "weigh"], self, search.slot)
        choose = ranking.Choose(self._table_name(), scales, search)
        self.definitions.rankings[choose.name] = choose
        labels: list[str] = []
        for line in lines:
            if line.kind == "allow":
                choose.allows_none = True
            elif line.kind == "prefer":
                choose.bonuses.append((self.condition(line.parts[0]), float(line.parts[1].text)))
            elif line.kind == "label":
                *names, when = line.parts
                condition = self.condition(when) if when else State("any")
                texts = [known(name, "label", LABELS) for name in names]
                labels += [text for text in dict.fromkeys(texts) if text not in labels]
                if len(labels) >= MAX_LABELS:
                    raise line.error(f"one 'choose' has at most {MAX_LABELS - 1} labels")
                choose.roles.append(ranking.Role([labels.index(t) for t in texts], condition))
                self.chooses_label = True
        if not labels:
            choose.roles.append(ranking.Role([0], State("any")))
        scales.labels = (labels or [""]) + [ranking.NONE] * choose.allows_none
        return choose

    def _rank(self, what: Node, word: Node, lines: list[Node]) -> Statement:
        scales = compile_scales([line for line in lines if line.kind == "weigh"], self, None)
        rank = ranking.Rank(self._table_name(), scales, self.reference(word), what.text)
        self.definitions.rankings[rank.name] = rank
        for line in lines:
            if line.kind == "margin":
                rank.margin = float(line.parts[0].text)
        return rank

    def _with_pattern(self, verb: Node, target: Node, what: Node) -> Statement:
        word = self.reference(target)
        if verb.text in ("keep", "drop"):
            return actions.Filter(word, self.pattern(what), verb.text == "keep")
        if verb.text == "restore":
            return actions.Restore(word, self.pattern(what))
        if verb.text == "clear":
            valid = {
                name: bits for name, bits in {**MASKS, **BITS}.items() if not bits & MASKS["POS"]
            }
            return actions.SetReadings(word, 0, self.listed(what, valid), "")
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
                classes = self.definitions.lexicon.classes
                return actions.SetClass(word, classes[known(value, "class", classes)])
            if kind != "lemma":
                text = known(value, "label", LABELS) if kind == "dep" else value.value()
                return actions.SetNote(word, kind, text)
            lemma = value.value()
        parts_of_speech = (bits & MASKS["POS"]).bit_count()
        if parts_of_speech > 1 or (verb.text == "add" and not parts_of_speech):
            raise what.error("a reading has exactly one part of speech")
        if verb.text == "add":
            return actions.AddReading(word, bits, lemma)
        return actions.SetReadings(word, bits, 0, lemma)

    def _give(self, kind: str, name: Node) -> str:
        self.definitions.given.setdefault(kind, set()).add(name.text)
        return name.text

    def _restructure(self, node: Node) -> Statement:
        if node.kind != "edge":
            unit = known(node.parts[0], "unit", ["group", "segment"])
            word = self.reference(node.parts[1])
            if node.kind == "join":
                return Restructure("join", unit, word, self.reference(node.parts[2]), "")
            return Restructure("type", unit, word, word, self._give(unit, node.parts[2]))
        verb, name, *heads, edge = node.parts
        head = heads[0] if heads else None
        unit = known(name, "unit", ["group", "segment", "sentence"])
        if (unit == "group") != (head is not None):
            shape = "group of H at W" if unit == "group" else f"{unit} at W"
            raise node.error(f"write '{verb.text} {shape}'")
        return Restructure(verb.text, unit, self.reference(head or edge), self.reference(edge), "")
