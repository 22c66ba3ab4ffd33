"""Bytes, lists and NumPy arrays in and out of the native codec."""

import operator
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from ._native import Codec, Error, doubt

Array = NDArray[Any]
BytesLike = bytes | bytearray | memoryview
Symbols = BytesLike | Sequence[int] | Array
Erasures = Iterable[int] | Array
T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Decoded(Generic[T]):
    """What Code.decode found. An uncorrectable word is left as it was."""

    message: T
    codeword: T
    verdicts: NDArray[np.int32]
    """For each word, the number of symbols changed, or -1 if it is uncorrectable."""
    _positions: NDArray[np.uint32]

    @property
    def ok(self) -> bool:
        """Whether every word decoded."""
        return bool((self.verdicts >= 0).all())

    @property
    def corrected(self) -> int:
        """The number of symbols changed in all words."""
        return len(self._positions)

    @property
    def positions(self) -> list[list[int]]:
        """For each word, the changed positions in it."""
        ends = np.cumsum(np.maximum(self.verdicts, 0))
        return [part.tolist() for part in np.split(self._positions, ends)[:-1]]


class Code:
    """A code named as for --code, such as "dvb" or "m=4,n=15,k=11".

    Results come in the form of the input. Bytes are in the command's binary format.
    Bytes, lists and one-dimensional arrays are streams of blocks, of which the last may
    be short; a two-dimensional array has one block a row.
    """

    def __init__(self, name: str) -> None:
        self._codec = Codec(name)
        if note := doubt(name):
            warnings.warn(note, stacklevel=2)
        values = self._codec.parameters()
        self.m: int = values["m"]
        self.field_size: int = values["field_size"]
        self.poly: int = values["poly"]
        self.fcr: int = values["fcr"]
        self.prim: int = values["prim"]
        self.n: int = values["n"]
        self.k: int = values["k"]
        self.alpha: int = values["alpha"]
        self.puncture: int = values["puncture"]
        self.fill: str = values["fill"]
        self.order: str = values["order"]
        self.mask: int = values["mask"]
        self.extended = bool(values["extended"])
        self.separate = bool(values["separate"])
        self.power: int = values["power"]
        self.short: int = values["short"]
        self.sent_length = self.n - self.puncture
        self.t = (self.sent_length - self.k) // 2
        self.dual_basis = bool(values["dual_basis"])
        self.interleave: int = values["interleave"]
        self._dtype = np.dtype("u1" if self.field_size <= 256 else "<u2")
        self._parity = (self.sent_length - self.k) * self.interleave

    def __repr__(self) -> str:
        return f"Code({self._codec.name()!r})"

    def __reduce__(self) -> tuple[type["Code"], tuple[str]]:
        return Code, (self._codec.name(),)

    @property
    def generator(self) -> list[int]:
        """The generator polynomial, highest power first, in the conventional basis."""
        return self._codec.generator()[::-1]

    @overload
    def encode(self, message: BytesLike) -> bytes: ...  # type: ignore[overload-overlap]
    @overload
    def encode(self, message: Array) -> Array: ...
    @overload
    def encode(self, message: Sequence[int]) -> list[int]: ...
    def encode(self, message: Symbols) -> Any:
        """Each block of the message, with its parity."""
        symbols = self._to_array(message)
        streams = self._streams(symbols, 1, self.k * self.interleave - self.short)
        blocks = b"".join(self._codec.encode(stream.tobytes()) for stream in streams)
        return self._like(message, symbols, blocks, self._parity)

    @overload
    def decode(  # type: ignore[overload-overlap]
        self, received: BytesLike, erasures: Erasures = (), max_errors: int | None = None
    ) -> Decoded[bytes]: ...
    @overload
    def decode(
        self, received: Array, erasures: Erasures = (), max_errors: int | None = None
    ) -> Decoded[Array]: ...
    @overload
    def decode(
        self, received: Sequence[int], erasures: Erasures = (), max_errors: int | None = None
    ) -> Decoded[list[int]]: ...
    def decode(
        self, received: Symbols, erasures: Erasures = (), max_errors: int | None = None
    ) -> Decoded[Any]:
        """Corrects a copy of `received`.

        `erasures` are offsets in symbols from the start, or one boolean for each symbol.
        A word with more than `max_errors` errors besides its erasures is uncorrectable.
        """
        if max_errors is not None and operator.index(max_errors) < 0:
            raise Error(f"max_errors is {max_errors}, which is negative")
        symbols = self._to_array(received)
        streams = self._streams(
            symbols, self._parity + 1, self.sent_length * self.interleave - self.short
        )
        masks = _erasure_mask(erasures, symbols).reshape(streams.shape)
        results = [
            self._codec.decode(stream.tobytes(), np.flatnonzero(mask).tolist(), max_errors)
            for stream, mask in zip(streams, masks, strict=True)
        ]
        blocks, messages, verdicts, positions = map(b"".join, zip(*results, strict=True))
        return Decoded(
            self._like(received, symbols, messages, -self._parity),
            self._like(received, symbols, blocks, 0),
            np.frombuffer(verdicts, np.int32),
            np.frombuffer(positions, np.uint32),
        )

    def _to_array(self, data: Symbols) -> Array:
        if isinstance(data, bytes | bytearray | memoryview):
            raw = bytes(data)
            if len(raw) % self._dtype.itemsize:
                raise Error(f"{len(raw)} bytes end inside a symbol, which takes two")
            return np.frombuffer(raw, self._dtype)
        array = np.asarray(data)
        if array.size and array.dtype.kind not in "iu":
            raise TypeError(f"symbols must be bytes or integers, not {array.dtype}")
        if array.ndim not in (1, 2):
            raise Error(f"symbols must have one or two dimensions, not {array.ndim}")
        if array.size and (array.min() < 0 or array.max() >= self.field_size):
            at = np.flatnonzero((array < 0) | (array >= self.field_size))[0]
            raise Error(f"symbol {array.flat[at]} at offset {at} is outside GF({self.field_size})")
        return array.astype(self._dtype, copy=False)

    @staticmethod
    def _streams(symbols: Array, shortest: int, full: int) -> Array:
        """Rows that the codec takes in one call each: only a stream's last block may be short."""
        if symbols.ndim == 2 and not shortest <= symbols.shape[1] <= full:
            raise Error(f"a row has {symbols.shape[1]} symbols, outside {shortest}..{full}")
        if symbols.ndim == 2 and symbols.size and symbols.shape[1] < full:
            return symbols
        return symbols.reshape(1, symbols.size)

    def _like(self, data: Symbols, symbols: Array, result: bytes, growth: int) -> Any:
        if isinstance(data, bytes | bytearray | memoryview):
            return result
        array = np.frombuffer(result, self._dtype)
        if symbols.ndim == 2:
            array = array.reshape(symbols.shape[0], symbols.shape[1] + growth)
        return array.copy() if isinstance(data, np.ndarray) else array.tolist()


def _erasure_mask(erasures: Erasures, symbols: Array) -> NDArray[np.bool_]:
    given = erasures if isinstance(erasures, np.ndarray) else np.array(list(erasures))
    if given.dtype.kind == "b":
        if given.shape != symbols.shape:
            raise Error(f"the erasure mask has shape {given.shape}, not {symbols.shape}")
        return given
    mask = np.zeros(symbols.size, np.bool_)
    if given.size:
        if given.dtype.kind not in "iu" or given.ndim != 1:
            raise TypeError("erasures must be a flat list of offsets, or a boolean mask")
        outside = given[(given < 0) | (given >= symbols.size)]
        if outside.size:
            raise Error(f"erasure offset {outside[0]} is outside the {symbols.size} symbols")
        mask[given] = True
    return mask
