"""Takes the arcs of the network: from where a head stands, with a dependent beside it."""

from typing import NamedTuple

from ..analysis.analysis import Analysis
from ..morphology.grammemes import CASE, displaced_by
from ..morphology.reading import Reading
from .network import Arc, Network, State
from .posing import Origin, Pose


class Head:
    """The registers of a group, and the pose in which the conditions see its head word."""

    def __init__(
        self, origin: Origin, reading: Reading, marks: frozenset[str], marker: str
    ) -> None:
        self.origin, self.reading, self.marks, self.preposition = origin, reading, marks, marker
        self.pose: Pose | None = None


class Position(NamedTuple):
    """A group in a state. A flag says that a set-off group at that edge explains a comma there."""

    state: State
    head: Head
    opened: bool = False
    closed: bool = False


class Seam(NamedTuple):
    """The dependent's side; a comma between it and the head; a comma or an edge beyond it."""

    side: str
    comma: bool
    far_comma: bool
    far_edge: bool


Positions = frozenset[Position]


class Walker:
    """Remembers every answer: the same heads meet in many spans of a sentence."""

    def __init__(self, network: Network, analysis: Analysis) -> None:
        self.network, self.analysis, self._conditions = network, analysis, network.conditions
        self.work = 0
        self._heads: dict[tuple[Origin, str, int, frozenset[str], str], Head] = {}
        self._closures: dict[Position, Positions] = {}
        self._taken: dict[tuple[Arc, Head, Head | None], list[Head]] = {}
        self._joined: dict[tuple[Positions, Positions, Seam], dict[str, Positions]] = {}
        self._finished: dict[Positions, dict[str, list[Position]]] = {}

    def head(
        self, word: Origin, reading: Reading, marks: frozenset[str] = frozenset(), marker: str = ""
    ) -> Head:
        key = word, reading.key, reading.bits, marks, marker
        if key not in self._heads:
            self._heads[key] = Head(word, reading, marks, marker)
        return self._heads[key]

    def enter(self, heads: list[Head]) -> Positions:
        """Where a lone word or folded phrase may stand."""
        starts = [self.closure(Position(self.network.word, head)) for head in heads]
        return frozenset().union(*starts)

    def closure(self, position: Position) -> Positions:
        """A position, and all that it leads to without taking a word."""
        if position not in self._closures:
            found, waiting = {position}, [position]
            while waiting:
                state, head, *flags = waiting.pop()
                starts = self.network.starts.get(state.network, []) if state.final else []
                for arc in (*state.jumps, *starts):
                    for after in self._take(arc, head, None):
                        if (new := Position(arc.target, after, *flags)) not in found:
                            found.add(new)
                            waiting.append(new)
            self._closures[position] = frozenset(found)
        return self._closures[position]

    def join(self, heads: Positions, dependents: Positions, seam: Seam) -> dict[str, Positions]:
        """For each label that can link two groups, all the positions that result."""
        key = heads, dependents, seam
        if key not in self._joined:
            found: dict[str, set[Position]] = {}
            for _, _, label, result in self.steps(heads, dependents, seam):
                found.setdefault(label, set()).update(self.closure(result))
            self._joined[key] = {label: frozenset(found[label]) for label in sorted(found)}
        return self._joined[key]

    def steps(
        self, heads: Positions, dependents: Positions, seam: Seam
    ) -> list[tuple[Position, Position, str, Position]]:
        """Each way to take a dependent: the two positions, the label and the new position."""
        found = []
        groups = self.finished(dependents)
        for one in heads:
            for name, others in groups.items() if one.state.arcs else ():
                for arc in one.state.arcs.get((seam.side, name), ()):
                    self.work += len(others)
                    for other in others:
                        if flags := _flags(arc, one, other, seam):
                            for head in self._take(arc, one.head, other.head):
                                result = Position(arc.target, head, *flags)
                                found.append((one, other, arc.label, result))
        return found

    def finished(self, positions: Positions) -> dict[str, list[Position]]:
        """The positions in final states, by their networks."""
        if positions not in self._finished:
            groups = self._finished[positions] = {}
            for position in positions:
                if position.state.final:
                    groups.setdefault(position.state.network, []).append(position)
        return self._finished[positions]

    def _take(self, arc: Arc, head: Head, dependent: Head | None) -> list[Head]:
        key = arc, head, dependent
        if key not in self._taken:
            holds = self._holds(arc, head, dependent)
            self._taken[key] = self._act(arc, head, dependent) if holds else []
        return self._taken[key]

    def _holds(self, arc: Arc, head: Head, dependent: Head | None) -> bool:
        if arc.condition is None:
            return True
        state, poses = self.analysis.state, [self._pose(own) for own in (head, dependent) if own]
        words = [pose.word for pose in poses]
        for pose in poses:
            pose.take()
        holds = self._conditions.holds(state, arc.condition, words[-1], words)
        for pose in poses:
            pose.leave()
        return holds

    def _pose(self, head: Head) -> Pose:
        if head.pose is None:
            state = self.analysis.state
            head.pose = Pose(state, head.origin, head.reading, head.marks, head.preposition)
        return head.pose

    def _act(self, arc: Arc, head: Head, dependent: Head | None) -> list[Head]:
        marks, marker, bits = head.marks | arc.marks, head.preposition, head.reading.bits
        if dependent is not None:
            bits = bits & ~arc.copied | dependent.reading.bits & arc.copied
            if arc.label == "case":
                marker = dependent.origin.unit or dependent.reading.key
            if "once" in arc.manners:
                slot = f"{arc.label} {dependent.reading.bits & CASE}"
                if slot in marks:
                    return []
                marks |= {slot}
        found = []
        for choice in arc.choices:
            own = bits & ~displaced_by(choice) | choice
            reading = head.reading
            reading = reading if own == reading.bits else reading.changed(reading.lemma, own)
            found.append(self.head(head.origin, reading, marks, marker))
        return found


def _flags(arc: Arc, head: Position, dependent: Position, seam: Seam) -> tuple[bool, bool] | None:
    """The flags of the joined group, or None if the commas do not allow the arc."""
    right = seam.side == "right"
    first, second = (head, dependent) if right else (dependent, head)
    set_off = "set-off" in arc.manners
    if set_off or "comma" in arc.manners:
        if not seam.comma or (set_off and not (seam.far_comma or seam.far_edge)):
            return None
    elif seam.comma and not (first.closed or second.opened):
        return None
    own = set_off and seam.far_comma
    return first.opened or (own and not right), second.closed or (own and right)
