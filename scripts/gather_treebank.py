"""Gathers a treebank into one checked CoNLL-U file in UTF-8.

    python scripts/gather_treebank.py SOURCE OUTPUT [--files PATTERN]

SOURCE is a folder, a CoNLL-U file or a zip archive, or the URL of either of those. A download is
kept in `downloads/` beside OUTPUT, and is not fetched again.
"""

import argparse
import hashlib
import io
import sys
import zipfile
import zlib
from collections.abc import Iterator
from fnmatch import fnmatch
from http.client import HTTPException
from pathlib import Path, PurePosixPath
from urllib.request import urlopen

from spacy_semsin.evaluation.gold import read_gold
from spacy_semsin.sources.decoding import decode
from spacy_semsin.sources.errors import SourceError

TIMEOUT = 60  # seconds of silence from the server
ZIP_MARK = b"PK\x03\x04"


def download(url: str) -> bytes:
    try:
        with urlopen(url, timeout=TIMEOUT) as response:
            data: bytes = response.read()
    except (OSError, HTTPException, ValueError) as error:
        raise SourceError(url, 0, 0, f"cannot be fetched: {error}") from None
    return data


def is_wanted(path: PurePosixPath | Path, pattern: str) -> bool:
    return fnmatch(path.name, pattern) and not path.name.startswith(".")


def unpacked(name: str, data: bytes, pattern: str) -> Iterator[tuple[str, bytes]]:
    """The file itself, or the matching files of an archive."""
    if not data.startswith(ZIP_MARK):
        yield name, data
        return
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            for member in sorted(archive.namelist()):
                if is_wanted(PurePosixPath(member), pattern) and not member.endswith("/"):
                    yield f"{name}/{member}", archive.read(member)
    except (zipfile.BadZipFile, zlib.error, RuntimeError) as error:
        raise SourceError(name, 0, 0, f"cannot be unpacked: {error}") from None


def local_files(source: Path, pattern: str, output: Path) -> Iterator[tuple[str, bytes]]:
    if source.resolve() == output.resolve():
        raise SourceError(str(source), 0, 0, "is the output too; keep the treebank elsewhere")
    if not source.is_dir():
        yield from unpacked(str(source), source.read_bytes(), pattern)
        return
    for path in sorted(source.rglob("*")):
        if is_wanted(path, pattern) and path.is_file() and path.resolve() != output.resolve():
            yield str(path), path.read_bytes()


def checked(name: str, data: bytes) -> tuple[str, int]:
    """The text of a file, ending in a blank line, and the number of its sentences."""
    text = decode(data, name)
    count = sum(1 for _ in read_gold(text.split("\n"), name))
    if not count:
        raise SourceError(name, 0, 0, "no CoNLL-U sentences")
    return "\n".join(line.rstrip() for line in text.strip().split("\n")) + "\n\n", count


def write_whole(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(path.name + ".part")
    try:
        partial.write_bytes(data)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def gather(source: str, output: Path, pattern: str) -> str:
    """Write `output`, or leave it as it was. Returns a summary."""
    kept = output.parent / "downloads" / hashlib.sha256(source.encode()).hexdigest()[:16]
    fetched = b""
    if not source.lower().startswith(("http://", "https://")):
        files = local_files(Path(source).expanduser(), pattern, output)
    elif kept.exists():
        files = unpacked(source, kept.read_bytes(), pattern)
    else:
        fetched = download(source)
        files = unpacked(source, fetched, pattern)
    parts = [checked(name, data) for name, data in files]
    if not parts:
        raise SourceError(source, 0, 0, f"has no file named like {pattern}")
    if fetched:  # only now, so that an error page is never kept
        write_whole(kept, fetched)
    write_whole(output, "".join(text for text, _ in parts).encode())
    return f"{output}: {sum(count for _, count in parts)} sentences from {len(parts)} file(s)"


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__.split("\n")[0])
    parser.add_argument("source", help="a folder, a CoNLL-U file, a zip archive, or a URL")
    parser.add_argument("output", type=Path)
    parser.add_argument("--files", default="*.conllu", help="names to take in a folder or archive")
    options = parser.parse_args(arguments)
    try:
        print(gather(options.source, options.output, options.files))
    except SourceError as error:
        sys.exit(str(error))
    except OSError as error:
        sys.exit(f"{error.filename or options.output}: {error.strerror}")


if __name__ == "__main__":
    main()
