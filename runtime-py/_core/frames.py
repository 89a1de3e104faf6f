"""Looking at the frames of the program. Those of the runtime do not count.

A frame is the tuple of its code, its slots and its body. Only primitives may look into the last two.
"""

from typing import Any

from _builtins.frame import Frame
from _primitives.macros import CALL, FIELD, MISSING, NEW, RECORD, SET_ENTRY, TERM, VALUE_OF
from _primitives.objects import bind_arguments, frame_variables
from _primitives.system import waiting_site
from _primitives.tables import name_get, name_set, table_items, table_new


def calling_frame(depth: int = 0) -> Any:
    return TERM("calling_frame", depth)


def frame_object(frame: Any, depth: int | None) -> Any:
    """What a program sees of a frame as it is now. A suspended one has no depth."""
    site = waiting_site(frame)
    line = FIELD(frame[0], "line") if site is None else site[1]
    return RECORD(Frame, code=frame[0], line=line, frame=frame, depth=depth)


def program_frame(depth: int) -> Any:
    """The frame object that is so many calls up, or `None`."""
    frame = calling_frame(depth)
    return None if frame is None else frame_object(frame, depth)


def frame_globals(frame: Any) -> Any:
    namespace = MISSING if frame is None else name_get(frame_variables(frame), ".globals")
    return {} if namespace is MISSING else namespace


def frame_locals(frame: Any) -> Any:
    """The namespace of a module or class, or a copy of the variables of a function."""
    if frame is None:
        return {}
    variables, code = frame_variables(frame), frame[0]
    if name_get(variables, ".namespace") is not MISSING:
        return name_get(variables, ".namespace")
    copy = table_new()
    for name, value in table_items(variables):
        if name[0] != "." and name not in FIELD(code, "free"):
            copy = name_set(copy, name, VALUE_OF(value) if name in FIELD(code, "cells") else value)
    for name in FIELD(code, "free"):
        copy = name_set(copy, name, VALUE_OF(name_get(variables, name)))
    view = name_get(variables, ".locals")
    if view is MISSING:
        return NEW(dict, value=copy)
    # Names that are no variables, such as those that `exec` binds, stay.
    for name in FIELD(code, "slots"):
        if name_get(copy, name) is MISSING:
            SET_ENTRY(view, "value", name, MISSING)
    for name, value in table_items(copy):
        SET_ENTRY(view, "value", name, value)
    return view


def run_code(code: Any, module_namespace: Any, namespace: Any) -> Any:
    """Runs the code of a module, or of a function without parameters."""
    function = RECORD(object, code=code, environment=(module_namespace,))
    return CALL(bind_arguments(function, (namespace,) if FIELD(code, "kind") == "module" else (), table_new()))
