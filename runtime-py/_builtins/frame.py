"""The `frame` and `traceback` types. Both are snapshots without an address."""

from typing import Any, final

from _core.frames import frame_globals, frame_locals, program_frame
from _core.protocols import address_of
from _core.raising import link_of
from _primitives.macros import FIELD, MISSING, RECORD, UNMODELLED, builtin


def _live(frame: Any, field: str) -> Any:
    if FIELD(frame, "frame") is MISSING:
        UNMODELLED("the variables and callers of a frame in a traceback")
    return FIELD(frame, field)


@final
@builtin("frame")
class Frame:
    def __repr__(self) -> str:
        place = f"file {self.f_code.co_filename!r}, line {self.f_lineno}"
        return f"<frame at {address_of(self)}, {place}, code {self.f_code.co_name}>"

    @property
    def f_code(self) -> Any:
        return FIELD(self, "code")

    @property
    def f_lineno(self) -> int:
        return FIELD(self, "line")

    @property
    def f_globals(self) -> Any:
        return frame_globals(_live(self, "frame"))

    @property
    def f_locals(self) -> Any:
        return frame_locals(_live(self, "frame"))

    @property
    def f_back(self) -> Any:
        depth = _live(self, "depth")
        return None if depth is None else program_frame(depth + 1)


@final
@builtin("traceback")
class Traceback:
    _site: Any

    def __new__(cls, /, *args: Any, **kwargs: Any) -> Any:
        UNMODELLED("making a traceback")

    @property
    def tb_lineno(self) -> int:
        return self._site[1]

    @property
    def tb_frame(self) -> Any:
        return RECORD(Frame, code=FIELD(self, "code"), line=self._site[1])

    @property
    def tb_next(self) -> Any:
        return link_of(self, "next")

    @tb_next.setter
    def tb_next(self, value: Any) -> None:
        UNMODELLED("changing a traceback")
