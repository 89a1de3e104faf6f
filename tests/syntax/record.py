"""Records what CPython 3.11 makes of each program in programs.txt.

A line of that file is a program, with `⏎` for a line end and `⇥` for a tab. `--check` compares
with the recording instead of writing it.
"""

import inspect
import json
import symtable
import sys
import types
import warnings
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).parent


def blocks(code: types.CodeType) -> Iterator[str]:
    """Each block's name, flags, parameters, cells and free names."""
    flags = code.co_flags
    is_generator = flags & (inspect.CO_GENERATOR | inspect.CO_ASYNC_GENERATOR)
    is_coroutine = flags & (inspect.CO_COROUTINE | inspect.CO_ASYNC_GENERATOR)
    starred = bool(flags & inspect.CO_VARARGS) + bool(flags & inspect.CO_VARKEYWORDS)
    parameters = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount + starred]
    names = " ".join(f"({','.join(group)})" for group in (parameters, sorted(code.co_cellvars), code.co_freevars))
    yield f"{code.co_qualname}{' generator' * bool(is_generator)}{' coroutine' * bool(is_coroutine)} {names}"
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from blocks(constant)


def accesses(table: symtable.SymbolTable) -> Iterator[str]:
    """How each block reaches each name, except in the way of a name that it never mentions."""
    symbols: dict[str, int] = table._table.symbols  # type: ignore[attr-defined]
    if table.get_type() == "function":
        mechanisms = {1: "Local", 2: "Global", 4: "Cell", 5: "Cell"}
    else:
        mechanisms = {2: "Global", 4: "ClassCell"}
    for name, flags in symbols.items():
        is_passed_on = table.get_type() == "class" and not flags & 0x7FF
        mechanism = mechanisms.get(flags >> 11 & 15)
        if mechanism and not is_passed_on and (mechanism != "Global" or table.get_type() != "function"):
            yield f"{name}: {mechanism}"
    for child in table.get_children():
        yield from accesses(child)


def verdict(program: str) -> list[str]:
    """The refusal, or the scopes."""
    try:
        code = compile(program, "<program>", "exec", dont_inherit=True)
    except SyntaxError as error:
        return [f"{error.lineno}:{max(error.offset or 1, 1)}: {type(error).__name__}: {error.msg}"]
    return sorted({*blocks(code), *accesses(symtable.symtable(program, "<program>", "exec"))})


def main() -> None:
    warnings.simplefilter("ignore")
    lines = (HERE / "programs.txt").read_text(encoding="utf-8").splitlines()
    programs = [line.replace("⏎", "\n").replace("⇥", "\t") + "\n" for line in lines]
    recording = "".join(json.dumps([program, *verdict(program)], ensure_ascii=False) + "\n" for program in programs)
    path = HERE / "recorded.jsonl"
    if "--check" not in sys.argv:
        path.write_text(recording, encoding="utf-8")
    elif path.read_text(encoding="utf-8") != recording:
        sys.exit(f"{path} differs from what CPython says")


if __name__ == "__main__":
    main()
