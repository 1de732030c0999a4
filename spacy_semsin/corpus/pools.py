"""Where batches are parsed: in this process, or in several on this machine."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from functools import partial

from ..formats.passage import Passage
from ..sources.errors import RunError
from .settings import Settings
from .worker import Parsed, parse_batch, pipeline

BATCH = 10_000  # characters
_LOST = "a worker process died, perhaps for lack of memory; try fewer --jobs"


class Pool:
    """Parses in this process, a passage at a time, so that a pipe gets its answer at once."""

    batch_size = 0

    def __init__(self, settings: Settings) -> None:
        self.settings = settings

    def window(self) -> int:
        """How many batches to submit ahead of the one that is awaited."""
        return 0

    def submit(self, passages: list[Passage]) -> Callable[[], Parsed]:
        """Start on a batch, and return the function that waits for it."""
        return partial(parse_batch, self.settings, passages)

    def close(self) -> None:
        pass


class ProcessPool(Pool):
    batch_size = BATCH

    def __init__(self, settings: Settings, jobs: int) -> None:
        super().__init__(settings)
        self._jobs = jobs
        self._executor: ProcessPoolExecutor | None = None
        self._others = set(multiprocessing.active_children())

    def window(self) -> int:
        return 4 * self._jobs

    def submit(self, passages: list[Passage]) -> Callable[[], Parsed]:
        self._executor = self._executor or self._start()
        try:
            future = self._executor.submit(_parse, passages)
        except BrokenExecutor:
            raise RunError(_LOST) from None

        def result() -> Parsed:
            try:
                return future.result()
            except BrokenExecutor:
                raise RunError(_LOST) from None

        return result

    def close(self) -> None:
        """After an interrupt, the batches under way are not waited for."""
        if self._executor is None:
            return
        interrupted = isinstance(sys.exception(), KeyboardInterrupt)
        self._executor.shutdown(wait=not interrupted, cancel_futures=True)
        for worker in set(multiprocessing.active_children()) - self._others:
            worker.kill()
            worker.join()
        gc.unfreeze()

    def _start(self) -> ProcessPoolExecutor:
        forking = sys.platform == "linux"
        if forking:  # load once, and keep the collector from copying the shared pages
            pipeline(self.settings.user)
            gc.freeze()
        context = multiprocessing.get_context("fork" if forking else "spawn")
        return ProcessPoolExecutor(self._jobs, context, _enlist, (self.settings,))


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


_settings = Settings()  # of a worker process


def _enlist(settings: Settings) -> None:
    """Leave Ctrl-C to the main process, and never outlive it."""
    global _settings
    _settings = settings
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_follow_parent, daemon=True).start()


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _parse(passages: list[Passage]) -> Parsed:
    return parse_batch(_settings, passages)
