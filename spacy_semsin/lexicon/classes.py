"""The tree of semantic classes."""

from ..sources.resources import data_path, read_table
from ..sources.user_folder import UserFolder
from .entries import Sense


def read_classes(user: UserFolder) -> dict[str, Sense]:
    """Classes by name, in the order of their numbers.

    A user's path starts at any known class, or opens a new branch.
    """
    senses = [Sense(cells[0]) for _, cells in read_table(data_path("assets") / "classes.tsv")]
    classes = {sense.name: sense for sense in senses}
    for row in user.rows("classes.tsv"):
        path = ""
        for name in row.cells[0].split("/"):
            if not name.replace("-", "").isalnum():
                raise row.error("expected a path such as прибор/датчик, with no spaces")
            known = classes.get(name)
            if known is None:
                known = classes[name] = Sense(f"{path}/{name}" if path else name)
            elif path and known.path != f"{path}/{name}":
                raise row.error(f"the class '{name}' is already at {known.path}")
            path = known.path
    return _numbered(classes)


def _numbered(classes: dict[str, Sense]) -> dict[str, Sense]:
    """From 1, each class before those under it."""
    senses = sorted(classes.values(), key=lambda sense: sense.path.split("/"))
    for number, sense in enumerate(senses, start=1):
        steps = sense.path.split("/")
        sense.number, sense.parent = number, classes[steps[-2]] if len(steps) > 1 else None
        for name in steps:
            classes[name].last = number
    return {sense.name: sense for sense in senses}
