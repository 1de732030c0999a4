"""The tree of semantic classes."""

from ..sources.errors import unknown
from ..sources.resources import data_path, read_table
from ..sources.user_folder import UserFolder
from .entries import Sense


def read_classes(user: UserFolder) -> dict[str, Sense]:
    """Classes by name. A user's path starts at any known class, or opens a new branch."""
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
    return classes


def named(classes: dict[str, Sense], name: str) -> Sense:
    if name not in classes:
        raise ValueError(unknown("class", name, classes))
    return classes[name]
