"""The asynchronous generators that a loop has started. It closes each when that is dropped, or at its shutdown."""

from typing import Any

from _builtins.async_generator import HOOKS
from _core.finalisers import FINALISABLE, watch_for_garbage
from _modules.asyncio._current import running_loop_or_none
from _primitives.macros import FIELD, SET_FIELD, VALUE_OF


def _adopt(generator: object) -> None:
    loop = running_loop_or_none()
    if loop is not None:
        SET_FIELD(generator, "finaliser", _close_soon)
        SET_FIELD(generator, "loop", loop)
        SET_FIELD(loop, "has_generators", True)
        watch_for_garbage(generator)


def _close_soon(generator: Any) -> None:
    loop = FIELD(generator, "loop")
    if not loop.is_closed():
        loop.call_soon_threadsafe(loop.create_task, generator.aclose())


def adopt_generators() -> None:
    if FIELD(HOOKS, "first_iteration") is None:
        SET_FIELD(HOOKS, "first_iteration", _adopt)


def unfinished_generators(loop: object) -> tuple[Any, ...]:
    return tuple([it for it in VALUE_OF(FINALISABLE) if FIELD(it, "finaliser") is _close_soon and _is_open(it, loop)])


def _is_open(generator: object, loop: object) -> bool:
    return FIELD(generator, "loop") is loop and FIELD(generator, "frame") is not None
