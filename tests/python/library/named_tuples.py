import copy
from collections import namedtuple
from typing import Generic, NamedTuple, TypeVar

from attempts import attempt

Point = namedtuple("Point", "x, y", defaults=[0])
p = Point(1, y=2)
x, y = p
print(p, p.x, p[1], Point(5), p == (1, 2), hash(p) == hash((1, 2)), p + (3,), Point, Point.__doc__, Point.__bases__)
print(p._asdict(), p._replace(x=9), Point._make("ab"), Point._fields, Point._field_defaults, copy.deepcopy(Point([1])))
print(
    namedtuple("Row", ["a", "def", "a", "_b"], rename=True)._fields,
    namedtuple("Empty", "")(),
    namedtuple("One", "a")(1),
)
match p:
    case Point(a, b):
        print(a, b)


class Vector(Point):
    def norm(self):
        return abs(self.x) + abs(self.y)


class Employee(NamedTuple):
    """Someone on the payroll."""

    name: str
    grade: int = 3

    def badge(self):
        return f"{self.name}/{self.grade}"


T = TypeVar("T")


class Pair(NamedTuple, Generic[T]):
    left: T
    right: T


print(
    Vector(3, -4),
    Vector(3, -4).norm(),
    Employee("a"),
    Employee("b", 1).badge(),
    Employee.__annotations__,
    Employee.__doc__,
)
print(NamedTuple("Cell", [("row", int)])(1), Pair[int](1, 2), Pair[int], Employee.__bases__, Employee._field_defaults)


def misordered():
    class Bad(NamedTuple):
        a: int = 1
        b: int


attempt(
    lambda: Point(),
    lambda: Point(1, 2, 3),
    lambda: Point(1, z=2),
    lambda: Point._make([1]),
    lambda: p._replace(z=1),
    lambda: setattr(p, "x", 1),
    lambda: setattr(p, "z", 1),
    lambda: namedtuple("a b", "x"),
    lambda: namedtuple("A", "class"),
    lambda: namedtuple("A", "_x"),
    lambda: namedtuple("A", "x x"),
    lambda: namedtuple("A", "x", defaults=[1, 2]),
    misordered,
)
