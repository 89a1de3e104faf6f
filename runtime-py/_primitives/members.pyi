"""Exact tuples as lines of objects, which are told apart by identity alone."""

from typing import Any

def member_position(line: tuple[Any, ...], member: object, /) -> int:
    """Where it first stands, or -1."""

def without_member(line: tuple[Any, ...], member: object, /) -> tuple[Any, ...]:
    """Without its last occurrence, if it has one."""

def common_members(line: tuple[Any, ...], other: tuple[Any, ...], /) -> tuple[Any, ...]:
    """Those of the first line that are also in the second."""
