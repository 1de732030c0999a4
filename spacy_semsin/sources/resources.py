"""Where the rules, assets and configs are, and how a table is read."""

from pathlib import Path


def data_path(kind: str) -> Path:
    """The folder of `rules`, `assets` or `configs`: in the package, or beside it in a checkout."""
    package = Path(__file__).parents[1]
    installed = package / kind
    return installed if installed.is_dir() else package.parent / kind


def rule_files(folder: Path | None = None) -> list[Path]:
    """The built-in files of rules and preferences, or a copy's, in the order of their paths."""
    folder = folder or data_path("rules")
    paths = [*folder.iterdir(), *folder.glob("*/*")]
    # Editors keep locks and copies under names that begin with a dot or a tilde.
    return sorted(
        path
        for path in paths
        if path.suffix in (".rules", ".preferences")
        and not any(part[0] in ".~" for part in path.relative_to(folder).parts)
    )


def read_table(path: Path) -> list[tuple[int, list[str]]]:
    """The line number and tab-separated cells of each row that is not empty or a `#` comment."""
    lines = path.read_text(encoding="utf-8-sig").split("\n")
    return [
        (number, [cell.strip() for cell in line.split("\t")])
        for number, line in enumerate(lines, start=1)
        if line.strip() and not line.startswith("#")
    ]
