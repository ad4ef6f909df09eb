"""Moves whole arrays into and out of messages by way of their wire format, with no Python object for each value.

A packed field is a tag, a length and then its values: doubles as little-endian bytes, and codes as zigzag varints.
"""

import numpy as np
from numpy.typing import NDArray

from domar.common.v1.table_pb2 import Numbers, Texts

_VALUES_TAG = b"\x0a"
_CODES_TAG = b"\x12"
_LONGEST_VARINT = 5


def put_numbers(message: Numbers, values: NDArray[np.float64]) -> None:
    message.SetInParent()
    message.MergeFromString(_packed(_VALUES_TAG, values.astype("<f8", copy=False).tobytes()))


def get_numbers(message: Numbers) -> NDArray[np.float64]:
    message.DiscardUnknownFields()
    return np.frombuffer(_payload(message.SerializeToString()), "<f8")


def put_codes(message: Texts, codes: NDArray[np.int32]) -> None:
    message.SetInParent()
    message.MergeFromString(_packed(_CODES_TAG, _varints(((codes << 1) ^ (codes >> 31)).view(np.uint32))))


def take_texts(message: Texts) -> tuple[list[str], NDArray[np.int32]]:
    """The dictionary and the codes. The message loses its dictionary."""
    dictionary = list(message.dictionary)
    message.ClearField("dictionary")
    message.DiscardUnknownFields()
    zigzag = _from_varints(np.frombuffer(_payload(message.SerializeToString()), np.uint8))
    return dictionary, (zigzag >> 1).view(np.int32) ^ -(zigzag & 1).view(np.int32)


def _packed(tag: bytes, payload: bytes) -> bytes:
    return tag + _varints(np.array([len(payload)], np.uint32)) + payload


def _payload(field: bytes) -> memoryview:
    length_end = next((i for i in range(1, len(field)) if field[i] < 0x80), 0)
    return memoryview(field)[length_end + 1 :]


def _varints(values: NDArray[np.uint32]) -> bytes:
    width = max(1, -(-int(values.max(initial=0)).bit_length() // 7))
    shifted = values[:, None] >> np.arange(0, 7 * width, 7, dtype=np.uint32)
    digits = shifted.astype(np.uint8) & 0x7F
    needed = shifted != 0
    needed[:, 0] = True
    digits[:, :-1] |= needed[:, 1:].view(np.uint8) << 7
    return bytes(digits[needed].data)


def _from_varints(data: NDArray[np.uint8]) -> NDArray[np.uint32]:
    ends = np.flatnonzero(data < 0x80)
    lengths = np.diff(ends, prepend=-1)
    values = data[ends].astype(np.uint32)
    for back in range(1, min(_LONGEST_VARINT, int(lengths.max(initial=0)))):
        longer = lengths > back
        values[longer] = (values[longer] << 7) | (data[ends[longer] - back] & 0x7F)
    return values
