import datetime
import sys
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import domar
from domar import _wire
from domar._frames import Assembler, Columns, restored
from domar.common.v1.analysis_pb2 import TableChunk
from domar.common.v1.table_pb2 import Numbers, Texts


def round_trip(frame):
    columns, assembler = Columns(frame, "data"), Assembler()
    for chunk in columns.chunks("key"):
        assembler.add(TableChunk.FromString(chunk.SerializeToString()).rows)
    return restored(assembler.frame(), columns.origins.items())


@pytest.mark.parametrize("count", [0, 1, 15, 16, 5000])
def test_buffers_are_what_protobuf_writes_value_by_value(count):
    random = np.random.default_rng(count)
    values = random.normal(size=count)
    codes = (random.integers(0, 2**31, count) >> random.integers(0, 32, count)).astype(np.int32) - 1
    numbers, texts = Numbers(), Texts()
    _wire.put_numbers(numbers, values)
    _wire.put_codes(texts, codes)

    assert numbers == Numbers(values=values.tolist())
    assert texts == Texts(codes=codes.tolist())
    assert _wire.get_numbers(Numbers(values=values.tolist())).tolist() == values.tolist()
    assert _wire.take_texts(Texts(dictionary=["a"], codes=codes.tolist()))[1].tolist() == codes.tolist()


def test_python_does_no_work_for_each_row():
    rows = 400_000
    frame = pd.DataFrame({"x": np.arange(rows) / 3, "id": np.arange(rows), "name": ["a", "b"] * (rows // 2)})
    lines = 0

    def count(frame, event, argument):
        nonlocal lines
        lines += 1
        return count

    round_trip(frame.head())
    sys.settrace(count)
    try:
        copy = round_trip(frame)
    finally:
        sys.settrace(None)

    pd.testing.assert_frame_equal(copy, frame)
    assert lines < rows / 10


def test_every_usual_dtype_survives():
    frame = pd.DataFrame(
        {
            "float": [1.5, np.nan, -np.inf],
            "small": np.array([1, 2, 3], np.int8),
            "long": [2**53 + 1, 2**53 + 2, -5],
            "nullable_long": pd.array([2**53 + 1, None, 3], "Int64"),
            "text": ["é\n", None, ""],
            "category": pd.Categorical(["b", None, "a"]),
            "date": pd.to_datetime(["2020-01-31", None, "2020-03-31"]),
            "day": [datetime.date(2020, 1, 1), None, datetime.date(2021, 1, 1)],
            "quarter": pd.period_range("2020Q1", periods=3, freq="Q"),
        }
    )
    pd.testing.assert_frame_equal(round_trip(frame).drop(columns="day"), frame.drop(columns="day"))
    assert round_trip(frame)["day"].dropna().tolist() == frame["day"].dropna().tolist()


def test_other_numbers_become_floats():
    frame = pd.DataFrame(
        {
            "flag": [True, False],
            "nullable": pd.array([1, None], "Int64"),
            "decimal": [Decimal("1.5"), None],
            "coded": pd.Categorical([10, None]),
            7: pd.array([True, None], "boolean"),
        }
    )
    expected = pd.DataFrame([[1, 1, 1.5, 10, 1], [0, *[np.nan] * 4]], columns=[*frame.columns[:4], "7"], dtype=float)
    pd.testing.assert_frame_equal(round_trip(frame), expected)


def test_an_empty_frame_keeps_its_columns():
    assert list(round_trip(pd.DataFrame({"x": [1.0], "name": ["a"]}).head(0)).columns) == ["x", "name"]


def test_long_texts_are_spread_over_messages():
    frame = pd.DataFrame({"note": [str(i) + "x" * 10_000 for i in range(1000)]})

    assert max(chunk.ByteSize() for chunk in Columns(frame, "data").chunks("key")) < 2 << 20
    pd.testing.assert_frame_equal(round_trip(frame), frame)


@pytest.mark.parametrize(
    "frame",
    [
        pd.DataFrame([[1, 2]], columns=["x", "x"]),
        pd.DataFrame({"x": [[1], [2]]}),
        pd.DataFrame({"x": [1j]}),
        pd.DataFrame({"x": pd.to_timedelta([1], "D")}),
    ],
)
def test_what_cannot_travel_is_refused_by_name(frame):
    with pytest.raises(domar.InputError, match="Column 'x' of `data`"):
        Columns(frame, "data")
