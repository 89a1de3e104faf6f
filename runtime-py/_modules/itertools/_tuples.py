"""Iterators over the tuples that can be drawn from pools of items.

Each holds the positions of its next tuple, or `None` at the end.
"""

from typing import Any

from _core.iteration import to_tuple
from _core.protocols import to_index
from _primitives.macros import IS_INSTANCE, NEW
from _primitives.vectors import vector_has, vector_push, vector_set


def _width(r: Any) -> int:
    width = to_index(r)
    if width < 0:
        raise ValueError("r must be non-negative")
    return width


def _draw(pool: tuple[Any, ...], positions: tuple[int, ...] | None) -> tuple[Any, ...]:
    if positions is None:
        raise StopIteration
    drawn: tuple[Any, ...] = ()
    for position in positions:
        drawn = vector_push(drawn, pool[position])
    return drawn


def _next_ascending(positions: tuple[int, ...], size: int, gap: int) -> tuple[int, ...] | None:
    """The next tuple of positions below `size` in which each exceeds the one before by `gap` or more."""
    width = len(positions)
    at = width - 1
    while at >= 0 and positions[at] + gap * (width - 1 - at) == size - 1:
        at -= 1
    if at < 0:
        return None
    following = vector_push(positions[:at], positions[at] + 1)
    while len(following) < width:
        following = vector_push(following, following[-1] + gap)
    return following


def _next_distinct(positions: tuple[int, ...], size: int) -> tuple[int, ...] | None:
    """The next tuple of different positions below `size`."""
    width = len(positions)
    for at in range(width - 1, -1, -1):
        following = positions[:at]
        candidate = positions[at] + 1
        while vector_has(following, candidate):
            candidate += 1
        if candidate < size:
            following = vector_push(following, candidate)
            candidate = 0
            while len(following) < width:
                if not vector_has(following, candidate):
                    following = vector_push(following, candidate)
                candidate += 1
            return following
    return None


class combinations:
    _pool: tuple[Any, ...]
    _positions: Any

    def __new__(cls, iterable: Any, r: Any) -> Any:
        pool = to_tuple(iterable)
        width = _width(r)
        return NEW(cls, pool=pool, positions=to_tuple(range(width)) if width <= len(pool) else None)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        drawn = _draw(self._pool, self._positions)
        self._positions = _next_ascending(self._positions, len(self._pool), 1)
        return drawn


class combinations_with_replacement:
    _pool: tuple[Any, ...]
    _positions: Any

    def __new__(cls, iterable: Any, r: Any) -> Any:
        pool = to_tuple(iterable)
        width = _width(r)
        return NEW(cls, pool=pool, positions=(0,) * width if width == 0 or len(pool) > 0 else None)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        drawn = _draw(self._pool, self._positions)
        self._positions = _next_ascending(self._positions, len(self._pool), 0)
        return drawn


class permutations:
    _pool: tuple[Any, ...]
    _positions: Any

    def __new__(cls, iterable: Any, r: Any = None) -> Any:
        pool = to_tuple(iterable)
        if r is not None and not IS_INSTANCE(r, int):
            raise TypeError("Expected int as r")
        width = len(pool) if r is None else _width(r)
        return NEW(cls, pool=pool, positions=to_tuple(range(width)) if width <= len(pool) else None)

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        drawn = _draw(self._pool, self._positions)
        self._positions = _next_distinct(self._positions, len(self._pool))
        return drawn


class product:
    _pools: tuple[tuple[Any, ...], ...]
    _positions: Any

    def __new__(cls, /, *iterables: Any, repeat: Any = 1) -> Any:
        repeat = to_index(repeat)
        if repeat < 0:
            raise ValueError("repeat argument cannot be negative")
        pools: tuple[Any, ...] = ()
        for iterable in iterables if repeat > 0 else ():
            pools = vector_push(pools, to_tuple(iterable))
        pools *= repeat
        return NEW(cls, pools=pools, positions=None if vector_has(pools, ()) else (0,) * len(pools))

    def __iter__(self) -> Any:
        return self

    def __next__(self) -> Any:
        positions = self._positions
        if positions is None:
            raise StopIteration
        pools = self._pools
        drawn: tuple[Any, ...] = ()
        for pool in pools:
            drawn = vector_push(drawn, pool[positions[len(drawn)]])
        at = len(pools) - 1
        while at >= 0 and positions[at] + 1 == len(pools[at]):
            positions = vector_set(positions, at, 0)
            at -= 1
        self._positions = None if at < 0 else vector_set(positions, at, positions[at] + 1)
        return drawn
