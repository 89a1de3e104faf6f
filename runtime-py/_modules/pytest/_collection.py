"""Finding the tests of a module, by pytest's default rules."""

from typing import Any

from _modules.pytest._fixtures import SCOPES, Fixture, parameters_of
from _modules.pytest._marks import marks_of
from _modules.pytest._parameters import Axis, combinations
from _modules.pytest._setups import setups_of
from _modules.unittest._case import TestCase
from _primitives.macros import CLS_OF, FIELD, IS_INSTANCE, UNMODELLED
from _primitives.objects import is_on_heap

__written_in_python__ = True


def _members(holder: Any) -> dict[str, Any]:
    """What a module binds, or what a class and the program's own bases of it do, those of the bases first."""
    if not IS_INSTANCE(holder, type):
        return dict(holder.__dict__)
    members: dict[str, Any] = {}
    for cls in holder.__mro__[::-1]:
        if FIELD(cls, "is_builtin") is not True:
            for name, value in cls.__dict__.items():
                members.pop(name, None)
                members[name] = value
    return members


def _own_members(holder: Any) -> list[tuple[str, Any]]:
    """Only what the program made can be a test or a fixture, and a look at something unmodelled would end the run."""
    return [
        (name, value)
        for name, value in _members(holder).items()
        if name[:2] != "__" and (is_on_heap(value) or name[:4] == "test")
    ]


def _is_test_class(name: str, cls: Any) -> bool:
    is_named = name[:4] == "Test" or issubclass(cls, TestCase)
    return bool(getattr(cls, "__test__", is_named)) and not getattr(cls, "__abstractmethods__", None)


def _is_test_function(name: str, value: Any) -> bool:
    value = value.__func__ if IS_INSTANCE(value, classmethod) or IS_INSTANCE(value, staticmethod) else value
    if not callable(value) or CLS_OF(value) is Fixture:
        return False
    return bool(getattr(value, "__dict__", {}).get("__test__", name[:4] == "test"))


def functions_in(holders: tuple[Any, ...], prefix: str) -> list[tuple[str, tuple[Any, ...], str]]:
    """The test functions under the last of a module and its classes: the path of each, its holders and its name."""
    holder, found = holders[-1], []
    for name, value in _own_members(holder):
        if IS_INSTANCE(value, type):
            if _is_test_class(name, value) and not [it for it in holders if it is value]:
                found += functions_in((*holders, value), f"{prefix}{name}::")
        elif _is_test_function(name, value):
            found.append((prefix + name, holders, name))
    if IS_INSTANCE(holder, type) and issubclass(holder, TestCase):
        if not found and "runTest" in _members(holder):
            return [(prefix + "runTest", holders, "runTest")]
        found.sort(key=lambda it: it[0])
    return found


class Test:
    """A test function with the fixtures that it sees. `choose` makes it one case of that function."""

    def __init__(self, conftests: list[Any], holders: tuple[Any, ...], name: str) -> None:
        self.name, self.suffix, self.module = name, "", holders[0]
        self.cls = holders[-1] if len(holders) > 1 else None
        self.is_unittest = self.cls is not None and issubclass(self.cls, TestCase)
        self.function = _members(holders[-1])[name]
        self.marks = marks_of(getattr(self.function, "__func__", self.function))
        for holder in holders[::-1]:
            self.marks += marks_of(holder)
        # By name, each definition with its class, the overriding one last.
        self.fixtures: dict[str, list[tuple[Fixture, Any]]] = {}
        self.needs: list[str] = []
        for holder in (*conftests, *holders):
            self._learn(holder, [] if holder in conftests else setups_of(holder, holder is holders[-1]))
        self.parameters = [] if self.is_unittest else parameters_of(self.function, self.cls is not None)
        self.needs += [name for it in self.marks if it.name == "usefixtures" for name in it.args] + self.parameters
        self.arguments: dict[str, Any] = {}
        self.params: dict[str, Any] = {}

    def _learn(self, holder: Any, setups: list[Fixture]) -> None:
        owner = holder if IS_INSTANCE(holder, type) else None
        own = [(name, value) for name, value in _own_members(holder) if CLS_OF(value) is Fixture]
        own.sort(key=lambda it: it[0])
        for name, definition, cls in [(it.name, it, None) for it in setups] + [(*it, owner) for it in own]:
            if definition.name != definition.function.__name__:
                name = definition.name
            self.fixtures.setdefault(name, []).append((definition, cls))
            if definition.autouse:
                self.needs.append(name)

    def _close(self, given: list[str]) -> None:
        """Adds the fixtures that those in `needs` need, and puts all in the order of their set-up."""
        closure: list[str] = []
        waiting = self.needs[::-1]
        while waiting:
            name = waiting.pop()
            if name not in closure and name != "request":
                closure.append(name)
                for definition, cls in self._in_use(name, given):
                    waiting += parameters_of(definition.function, cls is not None)[::-1]
        scopes = {name: self.fixtures[name][-1][0].scope for name in closure if self._in_use(name, given)}
        self.needs = sorted(closure, key=lambda name: SCOPES.index(scopes.get(name, "function")))

    def _in_use(self, name: str, given: list[str]) -> list[tuple[Fixture, Any]]:
        """The definition that a name stands for, and those that it overrides and asks for."""
        used = []
        for definition, cls in [] if name in given else self.fixtures.get(name, [])[::-1]:
            used.append((definition, cls))
            if name not in parameters_of(definition.function, cls is not None):
                break
        return used

    def axes(self) -> list[Axis]:
        """The parameters of fixtures, and then those of marks."""
        marked = [Axis(*it.args, **it.kwargs) for it in self.marks if it.name == "parametrize"]
        varied = [name for axis in marked for name in axis.names]
        given = [name for axis in marked for name in axis.names if name not in axis.indirect]
        self._close(given)
        for name in varied:
            if name not in self.needs or varied.count(name) > 1:
                raise ValueError(f"{self.name} must use the parameter {name}, and be given it once")
        axes = []
        for name in self.needs:
            sources = [it for it, _ in self._in_use(name, varied) if it.params is not None]
            axes += [Axis(name, it.params, True, it.ids) for it in sources[:1]]
        if self.is_unittest and axes:
            UNMODELLED("a fixture with parameters in a unittest.TestCase")
        return axes + marked

    def suffixes(self) -> list[str]:
        return [suffix for suffix, _ in combinations(self.axes())]

    def choose(self, suffix: str) -> bool:
        """False if there is no such case."""
        axes = self.axes()
        positions = dict(combinations(axes)).get(suffix)
        if positions is None:
            return False
        self.suffix = suffix
        for axis, at in zip(axes, positions, strict=True):
            self.marks = axis.cases[at].marks + self.marks
            for name, value in zip(axis.names, axis.cases[at].values, strict=True):
                (self.params if name in axis.indirect else self.arguments)[name] = value
        return True
