"""Whole link layers: frames to the line's bits or soft symbols, and back."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._code import BytesLike
from ._native import Error, LinkDecoder, LinkEncoder, LinkSpec, cadu_spec, dvb_spec

Line = BytesLike | NDArray[Any]


@dataclass(frozen=True)
class Frame:
    """A transfer frame or transport packet, with the fields of the command's report."""

    data: bytes
    bit: int
    corrected: int
    cause: str
    """Why it failed, or "none"."""
    sync: str
    inverted: bool
    symbol: int = 0
    """Where it starts in the input, with an inner code."""
    passes: int = 1

    @property
    def ok(self) -> bool:
        return self.cause == "none"


def _then_the_end(pieces: Iterable[BytesLike]) -> Iterator[bytes]:
    yield from filter(None, (memoryview(piece).tobytes() for piece in pieces))
    yield b""


def _stored(piece: Line, form: str) -> BytesLike:
    """An array's values in the line's form. A complex value is two symbols, I and then Q."""
    if not isinstance(piece, np.ndarray):
        return piece
    if form == "f32":
        return piece.astype("<c8" if piece.dtype.kind == "c" else "<f4").tobytes()
    if form in ("packed", "lsb"):
        if piece.dtype.kind not in "fc":
            return piece.tobytes()
    elif piece.dtype.kind in "biu":
        stored = piece.astype(np.int8 if form == "s8" else np.uint8)
        if np.array_equal(stored, piece):
            return stored.tobytes()
    raise Error(f'this {piece.dtype} array does not fit the line form {form}; line="f32" takes any')


class Link:
    """Made by Link.cadu() or Link.dvb(), whose arguments are the command's options."""

    def __init__(self, spec: LinkSpec, line: str = "packed") -> None:
        self._spec = spec
        self._line = line
        self.frame_bytes = spec.frame_bytes()

    @classmethod
    def cadu(
        cls,
        code: str = "ccsds,interleave=4",
        *,
        randomizer: int | None = 255,
        tolerance: int = 3,
        flywheel: int = 3,
        crc: bool = False,
        marker: int = 0x1ACFFC1D,
        nrzm: bool = False,
        inner: str | None = None,
        line: str = "packed",
        passes: int = 12,
    ) -> "Link":
        if min(randomizer or 0, tolerance, flywheel) < 0:
            raise Error("randomizer, tolerance and flywheel cannot be negative")
        if not 0 <= marker < 1 << 32:
            raise Error(f"the marker {marker:#x} does not fit in 32 bits")
        spec = cadu_spec(code, randomizer or 0, tolerance, flywheel, crc, marker, nrzm)
        return cls._on_line(spec, inner, line, passes)

    @classmethod
    def dvb(cls, *, inner: str | None = None, line: str = "packed", passes: int = 12) -> "Link":
        return cls._on_line(dvb_spec(), inner, line, passes)

    @classmethod
    def _on_line(cls, spec: LinkSpec, inner: str | None, line: str, passes: int) -> "Link":
        if passes < 0:
            raise Error("passes cannot be negative")
        return cls(spec.on_line(inner or "none", line, passes), line)

    def encode(self, frames: BytesLike) -> bytes:
        return b"".join(self.encode_stream([frames]))

    def decode(self, bits: Line) -> list[Frame]:
        """Bytes are taken as a file of the line's form, and an array by its values."""
        return list(self.decode_stream([bits]))

    def encode_stream(self, pieces: Iterable[BytesLike]) -> Iterator[bytes]:
        """The pieces may be cut anywhere."""
        return map(LinkEncoder(self._spec).push, _then_the_end(pieces))

    def decode_stream(self, pieces: Iterable[Line]) -> Iterator[Frame]:
        decoder = LinkDecoder(self._spec)
        for piece in _then_the_end(_stored(piece, self._line) for piece in pieces):
            yield from (Frame(*fields) for fields in decoder.push(piece))
