"""Objects that CPython's library keeps in sets, and so meets in the order of their addresses."""

from typing import Any

from _builtins.set_order import choose_member, unordered_members
from _core.iteration import to_tuple
from _core.protocols import hash_of
from _primitives.macros import MISSING
from _primitives.members import without_member
from _primitives.vectors import vector_has, vector_push


def distinct_members(iterable: Any) -> tuple[Any, ...]:
    """What a set of the items would hold, for a use that cannot show their order."""
    members: tuple[Any, ...] = unordered_members(iterable)
    if members is not MISSING:
        return members
    members = ()
    for item in to_tuple(iterable):
        hash_of(item)
        if not vector_has(members, item):
            members = vector_push(members, item)
    return members


def pick_member(members: tuple[Any, ...]) -> Any:
    return members[choose_member(len(members))]


def in_any_order(members: tuple[Any, ...]) -> tuple[Any, ...]:
    ordered: tuple[Any, ...] = ()
    while len(members) > 0:
        ordered = vector_push(ordered, pick_member(members))
        members = without_member(members, ordered[-1])
    return ordered
