"""Sequences that are joined in constant time, so that a sum built in a loop takes linear time."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Generic, TypeVar

T = TypeVar("T")


class Rope(Generic[T]):
    """An immutable sequence, as a tree of its pieces."""

    __slots__ = ("_pieces", "length")

    def __init__(self, *pieces: T | Rope[T]) -> None:
        self._pieces = pieces
        self.length: int = 0
        for piece in pieces:
            self.length += piece.length if isinstance(piece, Rope) else 1

    def __iter__(self) -> Iterator[T]:
        pending = list(reversed(self._pieces))  # the tree may be too deep for recursion
        while pending:
            piece = pending.pop()
            if isinstance(piece, Rope):
                pending += reversed(piece._pieces)
            else:
                yield piece
