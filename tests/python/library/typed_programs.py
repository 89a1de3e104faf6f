import typing
from abc import abstractmethod
from typing import (
    Annotated,
    ClassVar,
    Generic,
    Iterator,
    List,
    NotRequired,
    Optional,
    Protocol,
    Required,
    TypedDict,
    TypeVar,
    get_type_hints,
    overload,
    runtime_checkable,
)

from attempts import attempt

T = TypeVar("T")
U = TypeVar("U")


class Box(Generic[T]):
    limit: ClassVar[int] = 3
    next: Optional["Box[T]"]

    def __init__(self, item: T, note: "Annotated[str, 1]" = "") -> None:
        self.item = item


class Pair(Box[T], Generic[T, U]):
    others: "list[U]"


class IntBox(Box[int]):
    pass


class Names(List[str]):
    pass


class Ones(Iterator[int]):
    def __next__(self):
        return 1


print(
    Box[int],
    Box[int](1).item,
    Box[int](1).__orig_class__,
    Box.__parameters__,
    Pair.__parameters__,
    IntBox.__parameters__,
)
print(Pair.__mro__, IntBox.__orig_bases__, Names.__mro__, Names("ab"), next(iter(Ones())), Box[T][str], Box[int].limit)
print(
    get_type_hints(Pair),
    get_type_hints(Box.__init__),
    get_type_hints(Box.__init__, include_extras=True),
    get_type_hints(len),
)
attempt(
    lambda: Box[int, str],
    lambda: IntBox[int],
    lambda: Generic[int],
    lambda: Generic[T, T],
    lambda: type("Bad", (Generic,), {}),
    lambda: isinstance(1, Box[int]),
    lambda: get_type_hints(1),
)


@runtime_checkable
class Closes(Protocol):
    def close(self) -> None: ...


@runtime_checkable
class Named(Protocol[T]):
    name: T


class Static(Protocol):
    @abstractmethod
    def run(self): ...


class File:
    def __init__(self):
        self.name = "f"

    def close(self):
        pass


class Explicit(Closes):
    def __init__(self, size):
        self.size = size


def impure():
    class Bad(File, Protocol):
        pass


print(
    isinstance(File(), Closes), isinstance(1, Closes), issubclass(File, Closes), isinstance(File(), Named), Named[int]
)
print(Explicit(2).size, isinstance(Explicit(1), Closes), isinstance(File(), Explicit), Named.__mro__)
for name in "Abs Bytes Complex Float Index Int Round".split():
    print(name, [isinstance(value, getattr(typing, "Supports" + name)) for value in (1, 1.5, 1j, b"", "")])
attempt(
    Closes,
    Static,
    impure,
    lambda: isinstance(1, Static),
    lambda: issubclass(File, Named),
    lambda: runtime_checkable(File),
)


class Movie(TypedDict):
    title: str
    year: NotRequired[int]


class Review(Movie, total=False):
    stars: "int"
    text: Required[str]


print(
    Review(title="a", text="b"),
    type(Movie()),
    sorted(Review.__required_keys__),
    sorted(Review.__optional_keys__),
    Review.__total__,
)
print(
    get_type_hints(Review),
    typing.is_typeddict(Movie),
    typing.is_typeddict(dict),
    TypedDict("P", {"x": int}).__annotations__,
    Review.__bases__,
)
attempt(lambda: isinstance({}, Movie))


@overload
def double(x: int) -> int: ...
@overload
def double(x: str) -> str: ...


attempt(lambda: double(1))


@typing.final
@typing.no_type_check
@typing.dataclass_transform(order_default=True)
def double(x: "nonsense"):  # noqa: F811, F821
    return x * 2


print(
    double(2),
    len(typing.get_overloads(double)),
    typing.clear_overloads(),
    typing.get_overloads(double),
    double.__final__,
)
print(
    get_type_hints(double),
    double.__dataclass_transform__,
    typing.cast("int", "a"),
    typing.assert_type(1, str),
    typing.reveal_type(2),
)
attempt(lambda: typing.assert_never(3))
