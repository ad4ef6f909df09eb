"""Keeps big frames on the gateway between calls, and removes them afterwards."""

import threading
import time
import uuid
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from domar._datasets import Datasets
from domar._errors import DomarError, LimitError, NotFoundError
from domar._frames import Columns

PREFIX = "python-temporary-"
KEPT = 2
ABANDONED_SECONDS = 24 * 3600
_DELETE_SECONDS = 10


class Uploads:
    """The temporary datasets of one client, by their content, with the last used at the end."""

    def __init__(self, datasets: Datasets, threshold: int | None) -> None:
        self._datasets = datasets
        self._threshold = threshold
        self._names: dict[bytes, str] = {}
        self._users: Counter[bytes] = Counter()
        self._lock = threading.RLock()

    @contextmanager
    def lease(self) -> Iterator[Callable[[Columns], str | None]]:
        """A function from a frame to a dataset that lasts through the block, or to None if it should go attached."""
        held: list[bytes] = []

        def store(columns: Columns) -> str | None:
            if self._threshold is None or columns.size <= self._threshold:
                return None
            digest = columns.digest()
            with self._lock:
                held.append(digest)
                self._users[digest] += 1
                return self._stored(digest, columns)

        try:
            yield store
        finally:
            if held:
                with self._lock:
                    self._users -= Counter(held)
                    self._trim(KEPT)

    def close(self) -> None:
        with self._lock:
            self._users.clear()
            self._trim(0)

    def _stored(self, digest: bytes, columns: Columns) -> str | None:
        name = self._names.pop(digest, None) or PREFIX + uuid.uuid4().hex
        # Noted first, so that an upload which succeeds as the user interrupts it is still removed.
        self._names[digest] = name
        try:
            try:
                self._datasets.get(name)
            except NotFoundError:
                self._trim(KEPT)
                self._remove_abandoned()
                self._datasets._upload_columns(name, columns)
        except DomarError as error:
            # A lone service keeps no datasets, and a quota may be spent. An attachment needs neither.
            if error.reason == "UNIMPLEMENTED" or isinstance(error, LimitError):
                del self._names[digest]
                return None
            raise
        return name

    def _trim(self, kept: int) -> None:
        idle = [digest for digest in self._names if not self._users[digest]]
        for digest in idle[: max(0, len(self._names) - kept)]:
            self._remove(self._names.pop(digest))

    def _remove_abandoned(self) -> None:
        """Removes what killed processes left. A client that still lives uploads its frame again."""
        for dataset in self._datasets.list():
            old = time.time() - dataset.create_time.seconds > ABANDONED_SECONDS
            if old and dataset.name.startswith(PREFIX) and dataset.name not in self._names.values():
                self._remove(dataset.name)

    def _remove(self, name: str) -> None:
        with suppress(DomarError):  # a later client finds it abandoned
            self._datasets._delete(name, _DELETE_SECONDS)
