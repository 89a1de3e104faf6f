"""Ordered hash tables, and hashes. A hash is an exact `int` or an identity."""

from typing import Any

def plain_hash(value: object, /) -> Any:
    """The hash of a plain value, `None` or a built-in type or function; `MISSING` if it needs a `__hash__`."""

def combine_hashes(hashes: tuple[Any, ...], /) -> Any:
    """The hash of a tuple whose items have these hashes."""

def combine_unordered_hashes(hashes: tuple[Any, ...], /) -> Any:
    """The hash of a frozen set whose members have these hashes."""

def table_new() -> Any:
    """The empty table. It may stand in a constant."""

def table_size(table: Any, /) -> int:
    """How many entries there are."""

def table_keys(table: Any, /) -> tuple[Any, ...]:
    """The keys, in order."""

def table_values(table: Any, /) -> tuple[Any, ...]:
    """The values, in order."""

def table_items(table: Any, /) -> tuple[tuple[Any, Any], ...]:
    """The pairs of key and value, in order."""

def table_entries(table: Any, /) -> tuple[tuple[Any, Any, Any], ...]:
    """Each hash, key and value."""

def table_entry(table: Any, position: int, /) -> tuple[Any, Any, Any]:
    """The hash, key and value at a position."""

def table_next(table: Any, position: int, /) -> int:
    """The first position from this one on that has an entry, or -1."""

def table_previous(table: Any, position: int, /) -> int:
    """The last position before this one that has an entry, or -1."""

def table_end(table: Any, /) -> int:
    """A position after every entry."""

def table_find(table: Any, hash: Any, key: object, /) -> Any:
    """The position of a key, or -1; or, if only `__eq__` can tell, a tuple of the positions to try."""

def table_append(table: Any, hash: Any, key: object, value: object, /) -> Any:
    """With an entry for a key that is not there yet."""

def table_replace(table: Any, position: int, value: object, /) -> Any:
    """The table with another value at a position."""

def table_remove(table: Any, position: int, /) -> Any:
    """The table without the entry at a position."""

def name_get(table: Any, name: str, /) -> Any:
    """The value under an exact string, or `MISSING`."""

def name_set(table: Any, name: str, value: object, /) -> Any:
    """With a value under an exact string, or without it if the value is `MISSING`."""
