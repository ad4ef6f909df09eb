"""Converts DataFrames to Domar's columns, which hold either numbers or dictionary-coded text, and back."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api import types

from domar import _wire
from domar._errors import InputError
from domar.common.v1.analysis_pb2 import TableChunk
from domar.common.v1.table_pb2 import Table

_CELLS_PER_CHUNK = 1 << 17
_CHARACTERS_PER_CHUNK = 1 << 20
_LARGEST_EXACT_INTEGER = 2**53
_NUMERIC_KINDS = {"boolean", "decimal", "floating", "integer", "mixed-integer-float"}


@dataclass(frozen=True)
class _Texts:
    dictionary: list[str]
    codes: NDArray[np.int32]


@dataclass(frozen=True)
class Origin:
    """What a column was before it was sent, so that its copy in a result can join to the user's frame."""

    dtype: Any
    values: pd.Series[Any] | None = None  # indexed by the text that stood for each

    def restore(self, column: pd.Series[Any]) -> pd.Series[Any]:
        if isinstance(column.dtype, pd.CategoricalDtype):
            if self.values is None:
                return column
            positions = self.values.index.get_indexer(column.cat.categories)
            if (positions < 0).any():
                return column
            rows = np.append(positions, -1)[column.cat.codes.to_numpy()]
            return pd.Series(self.values.array.take(rows, allow_fill=True))
        if types.is_integer_dtype(self.dtype) and (column % 1 == 0).all():
            with np.errstate(invalid="ignore"):
                whole = column.to_numpy().astype(getattr(self.dtype, "numpy_dtype", self.dtype))
            return pd.Series(whole, dtype=self.dtype) if (whole == column).all() else column
        return column


class Columns:
    """A frame, checked and ready to send. Named index levels count as columns."""

    def __init__(self, frame: pd.DataFrame, label: str) -> None:
        self.label = label
        self.rows = len(frame)
        self.origins: dict[str, Origin] = {}
        self._columns: dict[str, NDArray[np.float64] | _Texts] = {}
        levels = [
            (name, frame.index.get_level_values(level).to_series())
            for level, name in enumerate(frame.index.names)
            if name is not None and name not in frame.columns
        ]
        for name, values in [*levels, *frame.items()]:
            if str(name) in self._columns:
                raise self._refusal(str(name), "appears twice. Rename one of them.", "DUPLICATE_COLUMN")
            self._add(str(name), values)

    @property
    def size(self) -> int:
        """Roughly the bytes on the wire."""
        return 8 * self.rows * len(self._columns)

    def digest(self) -> bytes:
        digest = hashlib.sha256(repr((self.rows, list(self._columns))).encode())
        for column in self._columns.values():
            digest.update(repr(column.dictionary if isinstance(column, _Texts) else None).encode())
            digest.update(np.ascontiguousarray(column.codes if isinstance(column, _Texts) else column).data)
        return digest.digest()

    def chunks(self, attachment: str) -> Iterator[TableChunk]:
        """The rows, and then the dictionaries in chunks of no rows, so that long texts cannot overfill a message."""
        step = max(1, _CELLS_PER_CHUNK // max(1, len(self._columns)))
        for start in range(0, max(1, self.rows), step):
            yield self._chunk(attachment, slice(start, start + step))
        for position, column in enumerate(self._columns.values()):
            if isinstance(column, _Texts):
                longest = max(map(len, column.dictionary), default=0)
                step = max(1, _CHARACTERS_PER_CHUNK // (longest + 2))
                for start in range(0, len(column.dictionary), step):
                    chunk = self._chunk(attachment, slice(0))
                    chunk.rows.columns[position].texts.dictionary.extend(column.dictionary[start : start + step])
                    yield chunk

    def _chunk(self, attachment: str, rows: slice) -> TableChunk:
        chunk = TableChunk(attachment=attachment, total_rows=self.rows, rows=Table(label=self.label))
        for name, column in self._columns.items():
            message = chunk.rows.columns.add(name=name)
            if isinstance(column, _Texts):
                _wire.put_codes(message.texts, column.codes[rows])
            else:
                _wire.put_numbers(message.numbers, column[rows])
        return chunk

    def _add(self, name: str, values: pd.Series[Any]) -> None:
        categorical = isinstance(values.dtype, pd.CategoricalDtype)
        kind = types.infer_dtype(values.cat.categories if categorical else values, skipna=True)
        if kind in ("complex", "timedelta", "timedelta64"):
            raise self._refusal(name, f"holds {kind} values. Convert it to numbers, or drop it.", "UNSUPPORTED_COLUMN")
        if kind in _NUMERIC_KINDS:
            numbers = (values.astype(object) if categorical and values.hasnans else values).to_numpy(
                np.float64, na_value=np.nan
            )
            # Long identifiers would collide as doubles, so they go as text.
            if kind != "integer" or not (np.abs(numbers) >= _LARGEST_EXACT_INTEGER).any():
                self._columns[name] = numbers
                self.origins[name] = Origin(values.cat.categories.dtype if categorical else values.dtype)
                return
        try:
            codes, distinct = pd.factorize(values)
        except TypeError:
            raise self._refusal(
                name, "holds lists or the like. Convert it, or drop it.", "UNSUPPORTED_COLUMN"
            ) from None
        # Values such as 1 and "1" become one text.
        merged, texts = pd.factorize(pd.Index(distinct).astype(str))
        self._columns[name] = _Texts(texts.tolist(), np.append(merged, -1).astype(np.int32)[codes])
        originals = pd.Series(distinct, index=texts) if len(texts) == len(distinct) else None
        self.origins[name] = Origin(values.dtype, originals)

    def _refusal(self, name: str, complaint: str, reason: str) -> InputError:
        return InputError(f"Column '{name}' of `{self.label}` {complaint}", reason=reason, field=self.label)


class Assembler:
    """Puts a frame together from tables of consecutive rows, which it consumes. Text becomes categorical."""

    def __init__(self) -> None:
        self._parts: dict[str, list[NDArray[Any]]] = {}
        self._dictionaries: dict[str, list[str]] = {}

    def add(self, table: Table) -> None:
        for column in table.columns:
            parts = self._parts.setdefault(column.name, [])
            if column.HasField("texts"):
                dictionary, codes = _wire.take_texts(column.texts)
                self._dictionaries.setdefault(column.name, []).extend(dictionary)
                parts.append(codes)
            else:
                parts.append(_wire.get_numbers(column.numbers))

    def frame(self) -> pd.DataFrame:
        return pd.DataFrame({name: self._column(name) for name in list(self._parts)}, copy=False)

    def _column(self, name: str) -> Any:
        values = np.concatenate(self._parts.pop(name))
        if name not in self._dictionaries:
            return values
        merged, categories = pd.factorize(pd.Index(self._dictionaries[name], dtype=str), sort=True)
        return pd.Categorical.from_codes(np.append(merged, -1)[values], categories)


def small_frame(table: Table) -> pd.DataFrame:
    """A summary's table, with plain text."""
    copy, assembler = Table(), Assembler()
    copy.CopyFrom(table)
    assembler.add(copy)
    frame = assembler.frame()
    return frame.astype({name: frame[name].cat.categories.dtype for name in frame.select_dtypes("category")})


def restored(frame: pd.DataFrame, origins: Iterable[tuple[str, Origin]]) -> pd.DataFrame:
    for name, origin in origins:
        if name in frame:
            frame[name] = origin.restore(frame[name])
    return frame
