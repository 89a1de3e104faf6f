"""The content of sets. What works on many members gives `MISSING` if it needs a `__hash__` or `__eq__`."""

from typing import Any

def set_empty() -> Any:
    """The content without members."""

def set_size(content: Any, /) -> int:
    """How many members there are."""

def set_members(content: Any, /) -> tuple[Any, ...]:
    """In the order of their positions, which a program may see only as far as it is decided."""

def set_entries(content: Any, /) -> tuple[tuple[Any, Any], ...]:
    """Likewise, each after its hash."""

def set_hash(content: Any, /) -> Any:
    """A hash of the members that does not depend on their order."""

def set_entry(content: Any, position: int, /) -> Any:
    """The hash and member at a position, or `MISSING`."""

def set_next(content: Any, position: int, /) -> int:
    """The first position from this one on that has a member, or -1."""

def set_find(content: Any, hash: Any, member: object, /) -> Any:
    """The position of a member, or -1; or, if only `__eq__` can tell, a tuple of the positions to try."""

def set_has(content: Any, member: object, /) -> Any:
    """Whether a member is there; `MISSING` if that takes a call of `__hash__` or `__eq__`."""

def set_insert(content: Any, hash: Any, member: object, /) -> Any:
    """With a member that is not there yet."""

def set_remove(content: Any, position: int, /) -> Any:
    """The content without the member at a position."""

def set_pop(content: Any, choice: int, /) -> tuple[Any, Any]:
    """The rest, and the member taken. Where the order varies, `choice` picks it."""

def set_replace(content: Any, other: Any, /) -> Any:
    """The members of `other`, for a set that had `content`."""

def set_reserve(content: Any, extra: int, /) -> Any:
    """With room for the members of a set or dictionary of this size."""

def set_tidy(content: Any, /) -> Any:
    """Without the vacated slots, if they are many."""

def set_add_plain(content: Any, members: tuple[Any, ...], /) -> Any:
    """The content with these members added."""

def set_merge(content: Any, source: Any, /) -> Any:
    """With the members of `source`, for which there must be room."""

def set_subtract(content: Any, source: Any, /) -> Any:
    """The content without the members of another."""

def set_toggle(content: Any, source: Any, /) -> Any:
    """The symmetric difference."""

def set_select(source: Any, other: Any, is_in: bool, /) -> Any:
    """The members of `source` that are in `other`, or that are not."""

def set_meets(source: Any, other: Any, is_in: bool, /) -> Any:
    """Whether `set_select` would give any."""

def set_frontier(content: Any, /) -> int:
    """The position before which a varying order is decided; -1 if the order does not vary."""

def set_open(content: Any, /) -> int:
    """How many members have no decided place."""

def set_decide(content: Any, choice: int, /) -> Any:
    """With the next place given to one of those members."""

def set_open_order(content: Any, /) -> Any:
    """With an order that varies."""

def set_follow(content: Any, source: Any, /) -> Any:
    """With an order that varies, if it depends on a varying order in which `source` gave its members."""

def set_forget_history(content: Any, /) -> Any:
    """Without the order of insertion, if the set is small."""

def is_salted(hash: Any, /) -> bool:
    """Whether a hash is a number here, but another in each run of CPython."""

def field_values(descriptor: Any, /) -> tuple[Any, ...]:
    """The integers and strings in the fields of a descriptor."""
