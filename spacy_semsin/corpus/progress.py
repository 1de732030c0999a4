"""A progress bar on a terminal, and messages that do not tear it."""

import re
import sys
from collections.abc import Sequence
from typing import Any

from .inputs import Input

_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")


def one_line(message: str) -> str:
    """File names and fields can hold anything."""
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], message)


class Progress:
    """Counts the bytes of input that are done."""

    def __init__(self, inputs: Sequence[Input], shown: bool) -> None:
        self._bar: Any = None
        if shown:
            from tqdm import tqdm

            tqdm.monitor_interval = 0  # no thread, as workers are forked later
            sizes = [source.size for source in inputs if not source.problem]
            total = None if None in sizes else sum(filter(None, sizes))
            self._bar = tqdm(total=total, unit="B", unit_scale=True, miniters=1, leave=False)

    def advance(self, size: int) -> None:
        if self._bar is not None:
            self._bar.update(size)

    def say(self, message: str) -> None:
        if self._bar is not None:
            self._bar.write(one_line(message), file=sys.stderr)
        elif sys.stderr:
            print(one_line(message), file=sys.stderr)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
