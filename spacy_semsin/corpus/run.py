"""Reads ahead, parses in batches, and writes in the order of the input."""

from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from ..formats.passage import Passage
from ..formats.remarks import Remarks
from ..sources.errors import SourceError
from .inputs import Input
from .pools import Pool
from .progress import Progress
from .reading import Reader
from .settings import Settings
from .targets import Target
from .worker import Parsed

_LEAST_COST = 50  # of a passage, in characters: empty records fill a batch too


class Outcome(Enum):
    PARSED = auto()
    SKIPPED = auto()
    FAILED = auto()


class _Step(NamedTuple):
    """A batch under way, or else the end of an input."""

    source: Input
    position: int  # bytes of the input read so far
    result: Callable[[], Parsed] | None = None
    error: SourceError | None = None
    skipped: bool = False
    remarks: Remarks | None = None


class Run:
    def __init__(self, settings: Settings, pool: Pool, target: Target, progress: Progress) -> None:
        self._settings, self._pool, self._target, self._progress = settings, pool, target, progress
        self._outcomes = Counter[Outcome]()
        self.skipped_records = 0
        self._warned: set[str] = set()
        # Of the input that is being written:
        self._position = 0
        self._error: SourceError | None = None

    def over(self, inputs: Sequence[Input]) -> Counter[Outcome]:
        """A bad input is reported and counted. Raises RunError if the run cannot go on."""
        waiting: deque[_Step] = deque()
        for source in inputs:
            for step in self._steps(source):
                waiting.append(step)
                while waiting and (not waiting[0].result or len(waiting) > self._pool.window()):
                    self._take(waiting.popleft())
        while waiting:
            self._take(waiting.popleft())
        self._target.finish()
        return self._outcomes

    def _steps(self, source: Input) -> Iterator[_Step]:
        if not self._target.wants(source):
            yield _Step(source, source.size or 0, skipped=True)
            return
        reader = Reader(source, self._settings)
        error = None
        for batch in self._batches(source, reader):
            if isinstance(batch, SourceError):
                error = batch
            else:
                yield _Step(source, reader.position, self._pool.submit(batch))
        yield _Step(source, source.size or reader.position, error=error, remarks=reader.remarks)

    def _batches(self, source: Input, reader: Reader) -> Iterator[list[Passage] | SourceError]:
        """What was read before an error comes before it, whatever the size of a batch."""
        batch: list[Passage] = []
        size, error = 0, None
        try:
            if self._target.check_first and source.size is not None:
                deque(Reader(source, self._settings), maxlen=0)
            for passage in self._target.placed(source, reader):
                batch.append(passage)
                size += max(passage.size, _LEAST_COST)
                if size >= self._pool.batch_size:
                    yield batch
                    batch, size = [], 0
        except SourceError as raised:
            error = raised
        yield from filter(None, (batch, error))

    def _take(self, step: _Step) -> None:
        if step.result and not self._error:
            rendered, line, problem, warned = step.result()
            for warning in warned:
                if warning not in self._warned:
                    self._warned.add(warning)
                    self._progress.say(f"semsin: warning: {warning}")
            self._target.add(step.source, rendered)
            if problem:
                self._error = SourceError(step.source.name, line, 0, problem)
        self._progress.advance(step.position - self._position)
        self._position = step.position
        if step.result:
            return
        error, self._error, self._position = self._error or step.error, None, 0
        if step.remarks:
            self.skipped_records += step.remarks.skipped
            for remark in step.remarks.lines(step.source.name):
                self._progress.say(remark)
        if error:
            self._progress.say(str(error))
        if step.skipped:
            self._outcomes[Outcome.SKIPPED] += 1
        else:
            self._outcomes[Outcome.FAILED if error else Outcome.PARSED] += 1
            self._target.end(step.source, whole=not error)
