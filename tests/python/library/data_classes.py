import copy
import dataclasses
import typing
from dataclasses import (
    KW_ONLY,
    InitVar,
    asdict,
    astuple,
    dataclass,
    field,
    fields,
    is_dataclass,
    make_dataclass,
    replace,
)
from typing import ClassVar

from attempts import attempt


@dataclass(order=True)
class Item:
    rank: int
    name: str = field(default="x", compare=False, metadata={"unit": "m"})
    tags: list[str] = field(default_factory=list, repr=False)
    total: ClassVar[int] = 0
    other: "typing.ClassVar[int]" = 1


@dataclass
class Order(Item):
    scale: InitVar[int] = 1
    size: int = field(init=False)
    _: KW_ONLY
    owner: typing.Optional[str] = None

    def __post_init__(self, scale):
        self.size = self.rank * scale


@dataclass(frozen=True)
class Point:
    x: int
    y: int = 0


@dataclass(slots=True, frozen=True, kw_only=True)
class Tight:
    a: int = 1


@dataclass(unsafe_hash=True, repr=False, match_args=False)
class Loose:
    a: object
    self: int = field(default=0, hash=False)

    def __str__(self):
        return "loose"


order = Order(2, "a", ["t"], 5, owner="me")
print(
    Item(1),
    Item(1) == Item(1, "y"),
    Item(1) < Item(2),
    Item(2) >= Item(2),
    Item(1).tags is Item(1).tags,
    Item(1) == (1,),
    Item.name,
)
print(
    order,
    [f.name for f in fields(order)],
    fields(Item)[1].metadata,
    fields(Item)[0].default is dataclasses.MISSING,
    fields(Item)[2].type,
)
print(
    Order.__match_args__,
    Order.__doc__,
    Item.__hash__,
    Point.__dataclass_params__,
    Item.__init__.__qualname__,
    InitVar[int],
)
print(
    asdict(order),
    astuple(order),
    asdict(Point([Point(1)], {"k": (Point(2),)})),
    astuple(Point(Point(1)), tuple_factory=list),
)
print(
    replace(order, rank=3, scale=2),
    replace(Point(1), y=5),
    is_dataclass(Point),
    is_dataclass(Point(1)),
    is_dataclass(1),
)
print(hash(Point(1, 2)) == hash((1, 2)), len({Point(1), Point(1)}), hash(Loose(1, 2)) == hash(Loose(1, 3)), Loose(1))
print(Tight(a=2), Tight.__slots__, hasattr(Tight(), "__dict__"), copy.deepcopy(Tight(a=[1])), copy.copy(Point(3)))
loop = Item(1)
loop.name = loop
print(loop)
match Point(1, 2):
    case Point(x, y=2):
        print(x)
Made = make_dataclass(
    "Made", ["a", ("b", int), ("c", int, field(default=3))], namespace={"sum": lambda self: self.b + self.c}
)
print(Made(1, 2), Made(1, 2).sum(), Made)


def declare(annotations, bases=(), options=None, **body):
    return lambda: dataclass(**options or {})(type("Bad", bases, {"__annotations__": annotations, **body}))


attempt(
    Item,
    lambda: Item(1, 2, 3, 4),
    lambda: Tight(1),
    lambda: Item(1) < Point(1),
    lambda: hash(Item(1)),
    lambda: setattr(Point(1), "x", 2),
    lambda: setattr(Point(1), "z", 2),
    lambda: delattr(Point(1), "x"),
    lambda: replace(order, size=1),
    lambda: replace(Point(1), z=1),
    lambda: replace(1),
    lambda: asdict(Point),
    lambda: fields(1),
    lambda: field(default=1, default_factory=int),
    lambda: make_dataclass("A", ["a", "a"]),
    declare({"a": list}, a=[]),
    declare({"a": int, "b": int}, a=1),
    declare({}, a=field()),
    declare({}, (Point,)),
    declare({}, (Item,), {"frozen": True}),
    declare({}, (), {"order": True, "eq": False}),
    declare({}, (), {"order": True}, __lt__=len),
    declare({}, (), {"unsafe_hash": True}, __hash__=len),
    declare({"a": ClassVar[int]}, a=field(default_factory=int)),
)
