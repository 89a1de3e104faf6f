"""Marks on tests, and what `skip`, `skipif` and `xfail` ask for."""

from typing import Any

from _modules.pytest._outcomes import Partial
from _primitives.macros import ASSUME, NEW, SETTING, UNMODELLED

__written_in_python__ = True

# These are modelled, or change nothing that a search does not cover anyway.
_KNOWN = ("parametrize", "skip", "skipif", "xfail", "usefixtures", "asyncio", "anyio", "timeout", "repeat", "flaky")


class Mark(Partial):
    """A mark, which is also the decorator that applies it."""

    def __init__(self, name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> None:
        self.name, self.args, self.kwargs = name, args, kwargs

    def with_args(self, *args: Any, **kwargs: Any) -> Any:
        return Mark(self.name, self.args + args, {**self.kwargs, **kwargs})

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        if len(args) == 1 and not kwargs:
            target: Any = args[0].__func__ if isinstance(args[0], (staticmethod, classmethod)) else args[0]
            if callable(target) and getattr(target, "__name__", "<lambda>") != "<lambda>":
                target.pytestmark = [*_own_marks(target), self]
                return args[0]
        return self.with_args(*args, **kwargs)


class MarkGenerator:
    def __getattr__(self, name: str) -> Any:
        if name[:1] == "_":
            raise AttributeError(name)
        return Mark(name, (), {})


mark = NEW(MarkGenerator)


class ParameterSet(Partial):
    def __init__(self, values: tuple[Any, ...], marks: list[Any], id: Any) -> None:
        self.values, self.marks, self.id = values, marks, id


def _listed(marks: Any) -> list[Any]:
    return list(marks) if isinstance(marks, (list, tuple)) else [marks]


def param(*values: Any, marks: Any = (), id: Any = None) -> Any:
    return ParameterSet(values, _listed(marks), id)


def _own_marks(holder: Any) -> list[Any]:
    return _listed(getattr(holder, "__dict__", {}).get("pytestmark", ()))


def marks_of(holder: Any) -> list[Any]:
    """Those of a function, a module, or a class and its bases."""
    return [it for part in (holder.__mro__[::-1] if isinstance(holder, type) else (holder,)) for it in _own_marks(part)]


def note_unknown(marks: list[Any]) -> None:
    for it in marks:
        if it.name in ("trio", "filterwarnings"):
            UNMODELLED(f"pytest.mark.{it.name}")
        if it.name not in _KNOWN:
            ASSUME(f"no plug-in acts on the mark {it.name}")


def _applies(it: Any) -> bool:
    conditions = (it.kwargs["condition"],) if "condition" in it.kwargs else it.args
    if any([isinstance(condition, str) for condition in conditions]):
        UNMODELLED(f"pytest.mark.{it.name} with a condition in a string")
    return not conditions or any(conditions)


def reason_to_skip(marks: list[Any]) -> str | None:
    for it in marks:
        if it.name == "skip":
            return str(it.args[0] if it.args else it.kwargs.get("reason", ""))
        if it.name == "skipif" and _applies(it):
            return str(it.kwargs.get("reason", ""))
    return None


class Expectation:
    """That a test fails: with one of some exceptions, or in any way if `classes` is `None`."""

    def __init__(self, reason: str, classes: Any, is_strict: bool, is_run: bool) -> None:
        self.reason, self.classes, self.is_strict, self.is_run = reason, classes, is_strict, is_run


def expectation_of(marks: list[Any]) -> Expectation | None:
    for it in marks:
        if it.name == "xfail" and _applies(it):
            get = it.kwargs.get
            return Expectation(
                str(get("reason", "")), get("raises"), get("strict", SETTING("is_strict")), get("run", True)
            )
    return None
