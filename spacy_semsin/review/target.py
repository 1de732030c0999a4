"""The end of a run that writes the review page in place of the parses."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import cast

from ..corpus.inputs import Input
from ..corpus.outputs import writing
from ..corpus.progress import one_line
from ..corpus.settings import Settings
from ..corpus.targets import Target, protect
from ..formats.passage import Passage
from ..learning.taught import stored_corrections
from ..lexicon.loading import load_lexicon
from ..sources.errors import UsageError
from ..sources.whole_files import WholeFile
from .sentences import read_sentences
from .shortlist import Shortlist
from .writing import review_page


class ReviewPage(Target):
    """Takes CoNLL-U. It counts the sentences that were `read`, `taught` before and `shown`."""

    def __init__(self, path: Path, inputs: Sequence[Input], settings: Settings, size: int) -> None:
        if path.is_dir():
            raise UsageError(f"{path} is a folder; name the page's file")
        protect(inputs, [path], settings)
        self._path, self._user, self._shortlist = path, settings.user, Shortlist(size)
        self._settled = {
            sentence.text
            for sentence in stored_corrections(settings.user)
            if all(word.head is not None for word in sentence.words)
        }
        self.read = self.taught = self.shown = 0
        with writing(path):  # before the work, which may be long
            self._whole = WholeFile(path)

    def placed(self, source: Input, passages: Iterable[Passage]) -> Iterable[Passage]:
        """Each passage is a document of its own, so that its rendering says where it is from."""
        file = one_line(source.name)
        for passage in passages:
            own = passage.id if passage.id and not passage.sentences else str(passage.line)
            yield passage._replace(file=file, id=own, opens=True)

    def add(self, source: Input, rendered: list[object]) -> None:
        for parts in cast(list[list[str]], rendered):
            for sentence in read_sentences("".join(parts)):
                self.read += 1
                if sentence.text in self._settled:
                    self.taught += 1
                else:
                    self._shortlist.add(sentence)

    def end(self, source: Input, whole: bool) -> None:
        pass

    def finish(self) -> None:
        """With no sentence to show, there is no page."""
        if sentences := self._shortlist.best():
            page = review_page(sentences, load_lexicon(self._user), f"{self._path.stem}.conllu")
            with writing(self._path):
                self._whole.file.write(page.encode())
                self._whole.finish()
        self.shown = len(sentences)

    def close(self) -> None:
        self._whole.close()
