"""What every random program starts with: helpers that make its effects and their order visible."""

import sys
from collections.abc import Callable, Iterator
from typing import Any

TICKS = [0]


def tick(period: int) -> bool:
    """A condition that changes as the program runs."""
    TICKS[0] += 1
    return TICKS[0] % period != 0


def note(tag: object, value: Any = None) -> Any:
    print(tag, end=" ")
    return value


def shown(value: Any) -> str:
    """As `ascii`, but with nothing that differs between two runs of CPython."""
    if type(value) in (set, frozenset) and not all(type(item) is int for item in value):
        return f"{type(value).__name__}{sorted(map(shown, value))}"
    if hasattr(type(value), "__next__"):
        return f"{type(value).__name__}{[item for _, item in zip(range(9), value, strict=False)]!a}"
    return ascii(value)


def story(error: BaseException | None, depth: int = 4) -> str:
    """An exception with its lines, its cause and its context."""
    if error is None or depth == 0:
        return "-"
    lines, entry = [], error.__traceback__
    # CPython loses some lines of an exception that is thrown into a generator while that handles another.
    while entry is not None and error.args not in ((), (0,)):
        lines.append(entry.tb_lineno)
        entry = entry.tb_next
    cause, context = story(error.__cause__, depth - 1), story(error.__context__, depth - 1)
    return f"{error!r}{lines}({cause}, {context}, {error.__suppress_context__})"


def active() -> None:
    print(repr(sys.exception()), end=" ")


def gist(error: Exception) -> str:
    """The message, unless it is about the number of a built-in's arguments, which CPython words in many ways."""
    text = str(error)
    return "" if "argument" in text and any(it in text for it in ("takes", "expected", "missing", "keyword")) else text


def attempt(action: Callable[[], Any], describe: Callable[[Exception], object] = str) -> None:
    try:
        print(shown(action()))
    except Exception as error:
        print(type(error).__name__, ascii(describe(error)))


def begin(number: int) -> None:
    print(f"\n=== {number}")
    TICKS[0] = 0
    for name in "abc":
        globals().pop(name, None)


class Pause:
    def __init__(self, tag: int) -> None:
        self.tag = tag

    def __await__(self) -> Any:
        return (yield self.tag)


class Manager:
    """A context manager that may swallow exceptions, or raise one as it is entered or left."""

    def __init__(self, tag: int, manner: str) -> None:
        self.tag, self.manner = tag, manner

    def __enter__(self) -> int:
        note(f"enter{self.tag}")
        if self.manner == "refuses":
            raise KeyError(self.tag)
        return self.tag

    def __exit__(self, kind: object, error: object, traceback: object) -> bool:
        note(f"exit{self.tag}:{error!r}:{sys.exception()!r}")
        if self.manner == "fails":
            raise ValueError(self.tag)
        return self.manner == "swallows"

    async def __aenter__(self) -> int:
        await Pause(self.tag)
        return self.__enter__()

    async def __aexit__(self, kind: object, error: object, traceback: object) -> bool:
        await Pause(-self.tag)
        return self.__exit__(kind, error, traceback)


class Loud:
    """An object that has every operator, and reports each use."""

    tag: int

    def __init__(self, tag: int) -> None:
        self.__dict__["tag"] = note(tag, tag)

    def __repr__(self) -> str:
        return f"L{self.tag}"

    def __bool__(self) -> bool:
        # How often an object is tested depends on CPython's optimiser.
        if "is_tested" not in self.__dict__:
            self.__dict__["is_tested"] = note(f"{self!r}?", True)
        return self.tag % 3 != 0

    def __iter__(self) -> Iterator["Loud"]:
        note(f"*{self!r}")
        return map(Loud, (self.tag + 100, self.tag + 200))

    def __hash__(self) -> int:
        return int(note(f"#{self!r}", self.tag))

    def __format__(self, specification: str) -> str:
        return str(note(f"{self!r}:{specification}", self.tag))

    def keys(self) -> list[str]:
        return list(note(f"**{self!r}", [f"k{self.tag}"]))


def _loud_method(name: str) -> Callable[..., Loud]:
    def method(self: Loud, *arguments: object, **keywords: object) -> Loud:
        note(f"{self!r}.{name}{arguments}{keywords or ''}")
        return Loud((self.tag * 7 + len(name)) % 1000)

    return method


for (
    _name
) in """add radd iadd sub rsub mul rmul imul pow rpow matmul and rand or ror ior lshift neg invert lt gt le ge eq ne
        contains call getitem setitem delitem getattr setattr delattr""".split():
    setattr(Loud, f"__{_name}__", _loud_method(_name))
