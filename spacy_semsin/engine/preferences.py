"""Named preferences and their weights."""

from mypy_extensions import i64

from .context import Context
from .features import Feature
from .words import Word


class Node:
    """A step in a table of weights: one level for each feature of a preference."""

    def __init__(self) -> None:
        self.next: dict[str, Node] | None = None
        self.weight = 0.0
        self.by_label: dict[str, float] | None = None

    def grow(self, value: str) -> "Node":
        if self.next is None:
            self.next = {}
        node = self.next.get(value)
        if node is None:
            node = self.next[value] = Node()
        return node


class Preference:
    """Features weighed together. Those that all candidates share are looked up first, once."""

    def __init__(self, name: str, features: list[int], varies: list[bool]) -> None:
        self.name = name
        self.features = features
        self.shared = [feature for feature in features if not varies[feature]]
        self.own = [feature for feature in features if varies[feature]]
        self.order = [features.index(feature) for feature in self.shared + self.own]
        self.table = Node()

    def set_weight(self, values: list[str], label: str, weight: float) -> None:
        """An empty label stands for every label."""
        node = self.table
        for place in self.order:
            node = node.grow(values[place])
        if not label:
            node.weight = weight
        elif node.by_label is None:
            node.by_label = {label: weight}
        else:
            node.by_label[label] = weight


def _descend(node: Node | None, features: list[int], values: list[str]) -> Node | None:
    for feature in features:
        if node is None or node.next is None:
            return None
        node = node.next.get(values[feature])
    return node


class Scales:
    """All the preferences of one `choose` or `rank`."""

    def __init__(self, features: list[Feature], varies: list[bool]) -> None:
        self.features = features
        self.shared = [number for number, own in enumerate(varies) if not own]
        self.own = [number for number, own in enumerate(varies) if own]
        self.preferences: list[Preference] = []

    def begin(self, context: Context, it: Word) -> "Weighing":
        values = [""] * len(self.features)
        for number in self.shared:
            values[number] = self.features[number].value(context, it)
        starts = [_descend(p.table, p.shared, values) for p in self.preferences]
        return Weighing(self, values, starts)


class Weighing:
    """One decision in progress."""

    def __init__(self, scales: Scales, values: list[str], starts: list[Node | None]) -> None:
        self.scales = scales
        self.values = values
        self.starts = starts

    def score(self, context: Context, it: Word, labels: list[str]) -> list[float]:
        """The score of the present candidate under each label."""
        scales, values = self.scales, self.values
        for number in scales.own:
            values[number] = scales.features[number].value(context, it)
        common = 0.0
        scores = [0.0] * len(labels)
        place: i64 = 0
        for preference in scales.preferences:
            node = _descend(self.starts[place], preference.own, values)
            place += 1
            if node is not None:
                common += node.weight
                by_label = node.by_label
                if by_label is not None:
                    for number, label in enumerate(labels):
                        if label in by_label:
                            scores[number] += by_label[label]
        return [score + common for score in scores]
