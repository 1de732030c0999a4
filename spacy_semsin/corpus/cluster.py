"""Parses batches on a Dask cluster.

Text and results travel through the scheduler, so the machines need no common disk. Dask runs the
batches of a lost worker again.
"""

import logging
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from typing import Any

from ..formats.passage import Passage
from ..sources.errors import RunError, SourceError, UsageError
from .pools import BATCH, Pool
from .settings import Settings
from .worker import Parsed, describe, parse_batch

_TIMEOUT = 10  # seconds to reach the scheduler
_RECOUNT = 5  # seconds between counts of the workers


class ClusterPool(Pool):
    batch_size = 2 * BATCH

    def __init__(self, settings: Settings, address: str, say: Callable[[str], None]) -> None:
        super().__init__(settings)
        try:
            import distributed
        except ImportError:
            raise UsageError("--scheduler needs Dask: pip install 'spacy-semsin[dask]'") from None
        self._dask: Any = distributed
        self._address, self._say = address, say
        self._exits = ExitStack()
        self._client: Any = None
        self._threads, self._counted = -1, 0.0

    def window(self) -> int:
        if self._client and time.monotonic() > self._counted + _RECOUNT:
            with self._one_line_errors():
                self._count_threads()
        return 4 * max(self._threads, 2)

    def submit(self, passages: list[Passage]) -> Callable[[], Parsed]:
        with self._one_line_errors():
            if self._client is None:
                self._connect()
            future = self._client.submit(parse_batch, self._shared, passages, pure=False)
        return partial(self._result, future)

    def close(self) -> None:
        with suppress(Exception):  # the cluster may be gone, and that has been reported
            self._exits.close()

    def _connect(self) -> None:
        # Dask logs, with tracebacks, what is then raised and reported here.
        self._exits.callback(logging.disable, logging.root.manager.disable)
        logging.disable()
        self._exits.enter_context(warnings.catch_warnings(action="ignore"))
        try:
            client = self._dask.Client(self._address, timeout=_TIMEOUT, set_as_default=False)
        except OSError:
            raise RunError(f"no Dask scheduler answers at {self._address}") from None
        except ValueError:
            raise UsageError(f"'{self._address}' is not an address like tcp://HOST:8786") from None
        self._exits.callback(client.close, timeout=2)
        self._client = client
        # As a task, the user's folder is sent once; unlike scattered data, it outlives a worker.
        self._shared = client.submit(_same, self.settings, pure=False)
        self._count_threads()

    def _count_threads(self) -> None:
        threads = sum(self._client.nthreads().values())
        if not threads and self._threads:
            self._say(f"semsin parse: waiting for a worker to join {self._address}")
        self._threads, self._counted = threads, time.monotonic()

    def _result(self, future: Any) -> Parsed:
        with self._one_line_errors():
            while True:
                with suppress(TimeoutError):
                    parsed: Parsed = future.result(timeout=_RECOUNT)
                    return parsed
                self._count_threads()

    @contextmanager
    def _one_line_errors(self) -> Iterator[None]:
        try:
            yield
        except (RunError, SourceError, UsageError):
            raise
        except self._dask.KilledWorker:
            raise RunError("the same text killed several workers; check their memory") from None
        except Exception as error:
            lost = isinstance(error, OSError | CancelledError)
            if lost or (self._client and self._client.status != "running"):
                raise RunError(f"lost the scheduler at {self._address}") from None
            advice = f"the scheduler and every worker need spacy-semsin {self.settings.version}"
            raise RunError(f"the cluster failed ({describe(error)}); {advice}") from None


def _same(settings: Settings) -> Settings:
    return settings
