"""Exceptions as CPython prints them."""

from typing import Any

from _builtins.exception_group import members_of
from _core.raising import link_of
from _primitives.macros import CLS_OF, FIELD, IS_INSTANCE, VALUE_OF
from _primitives.vectors import vector_has

# A longer run of one entry of a traceback is only counted.
_REPEATS_SHOWN = 3


def _excerpt(text: str, start: int, end: int, operator_start: int, operator_end: int) -> list[str]:
    """A source line, and marks under the part that failed unless that is all of it."""
    shown = text.strip()
    indent = len(text) - len(text.lstrip())
    if (operator_start, operator_end) == (start, end) and end - start >= len(shown):
        return ["    " + shown] if shown else []
    marks = "~" * (operator_start - start) + "^" * (operator_end - operator_start) + "~" * (end - operator_end)
    return ["    " + shown, " " * (4 + start - indent) + marks]


def _repeats(count: int) -> list[str]:
    hidden = count - _REPEATS_SHOWN
    return [f"  [Previous line repeated {hidden} more time{'' if hidden == 1 else 's'}]"] if hidden > 0 else []


def traceback_lines(traceback: Any) -> list[str]:
    lines: list[str] = []
    previous, count = None, 0
    while traceback is not None:
        file, line, function, kind, _, excerpt = FIELD(traceback, "site")
        if (file, line, function) != previous:
            lines += _repeats(count)
            previous, count = (file, line, function), 0
        count += 1
        if count <= _REPEATS_SHOWN:
            lines.append(f'  File "{file}", line {line}, in {function}')
            # CPython marks the whole of a `for` statement, which is to say nothing.
            is_loop = kind == "iterate" and excerpt[0].lstrip().startswith(("for ", "async for "))
            lines += [] if file[:1] == "<" else _excerpt(*excerpt)[: 1 if is_loop else 2]
        traceback = link_of(traceback, "next")
    return lines + _repeats(count)


def exception_lines(error: Any) -> list[str]:
    """The class and message of an exception, and its notes."""
    cls, lines = CLS_OF(error), []
    title = cls.__qualname__ if cls.__module__ in ("builtins", "__main__") else f"{cls.__module__}.{cls.__qualname__}"
    try:
        message = str(error)
    except BaseException:
        message = "<exception str() failed>"
    if IS_INSTANCE(error, SyntaxError) and error.lineno is not None:
        message = str(error.msg)
        lines.append(f'  File "{error.filename or "<string>"}", line {error.lineno}')
        if error.text:
            indent = len(error.text) - len(error.text.lstrip())
            lines += ["    " + error.text.strip(), " " * (3 + (error.offset or 1) - indent) + "^"]
    lines += (f"{title}: {message}" if message else title).split("\n")
    notes = getattr(error, "__notes__", ())
    for note in notes if isinstance(notes, (list, tuple)) else (repr(notes),):
        lines += str(note).split("\n")
    return lines


def _chain_lines(error: Any, seen: list[Any], depth: int) -> list[str]:
    """An exception after those that led to it. Inside `depth` groups, lines have a margin."""
    chain: list[tuple[Any, str]] = []
    joint = ""
    while error is not None and not vector_has(VALUE_OF(seen), error):
        seen.append(error)
        chain.append((error, joint))
        if link_of(error, "cause") is not None:
            error, joint = FIELD(error, "cause"), "The above exception was the direct cause of the following exception:"
        else:
            error = None if FIELD(error, "suppresses_context") is True else link_of(error, "context")
            joint = "During handling of the above exception, another exception occurred:"
    lines = []
    for error, joint in chain[::-1]:
        lines += _own_lines(error, seen, depth) + _in_margin(["", joint, ""] if joint else [], depth)
    return lines


def _in_margin(lines: list[str], depth: int) -> list[str]:
    return ["  " * depth + "| " + line for line in lines] if depth else lines


def _own_lines(error: Any, seen: list[Any], depth: int) -> list[str]:
    entries = traceback_lines(link_of(error, "traceback"))
    if not IS_INSTANCE(error, BaseExceptionGroup):
        heading = ["Traceback (most recent call last):"] if entries else []
        return _in_margin(heading + entries + exception_lines(error), depth)
    level = depth or 1
    indent = "  " * level
    lines = [f"{indent}{'|' if depth else '+'} Exception Group Traceback (most recent call last):"] if entries else []
    lines += _in_margin(entries + exception_lines(error), level)
    for number, member in enumerate(members_of(error), 1):
        lines.append(f"{indent}{'+-' if number == 1 else '  '}+---------------- {number} ----------------")
        lines += _chain_lines(member, [it for it in seen if it is not member], level + 1)
    closing = "+------------------------------------"
    return lines if lines[-1].endswith(closing) else [*lines, f"{indent}  {closing}"]


def format_traceback(error: Any) -> str:
    """What CPython prints for an exception that nothing catches."""
    return "\n".join(_chain_lines(error, [], 0)) + "\n"
