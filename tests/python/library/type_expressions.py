# ruff: noqa: F821, F722
import collections.abc
import typing
from typing import (
    Annotated,
    Any,
    Callable,
    ClassVar,
    Concatenate,
    Dict,
    Final,
    List,
    Literal,
    NewType,
    Optional,
    ParamSpec,
    Tuple,
    Type,
    TypeVar,
    TypeVarTuple,
    Union,
    Unpack,
    get_args,
    get_origin,
)

from attempts import attempt

T = TypeVar("T")
K = TypeVar("K", int, str)
Co = TypeVar("Co", bound="Shape", covariant=True)
P = ParamSpec("P")
Ts = TypeVarTuple("Ts")
UserId = NewType("UserId", int)
print(T, T.__name__, K.__constraints__, Co, Co.__bound__, Co.__covariant__, P, P.args, P.kwargs, Ts, typing.AnyStr)
print(UserId, UserId(3), UserId.__supertype__, UserId.__name__, UserId | None, Any, typing.Text, typing.TYPE_CHECKING)
for kind in (
    List,
    List[int],
    Dict[str, List["Node"]],
    Tuple[int, ...],
    Tuple[()],
    Type[T],
    Optional[int],
    Optional["Node"],
    Union[int, str, None],
    Union[int, Union[str, int]],
    Union[int],
    List[int] | None,
    int | T,
    Callable[[int, str], None],
    Callable[..., Any],
    Callable[[], T],
    Callable[P, T],
    Callable[Concatenate[int, P], T],
    Literal[1, "a", 1, Literal[True]],
    Annotated[Annotated[int, "a"], 2],
    ClassVar[int],
    Final[List[int]],
    typing.TypeGuard[int],
    Tuple[Unpack[Ts]],
    list[T],
    int | None,
    collections.abc.Callable[[int], str],
    typing.Generator[int, None, None],
    typing.DefaultDict[str, int],
    typing.ContextManager[int],
    typing.IO[str],
    typing.NoReturn,
    typing.Self,
):
    print(kind, "|", get_origin(kind), "|", get_args(kind), "|", getattr(kind, "__parameters__", None))
print(
    Dict[K, List[T]][int, str],
    Optional[T][int],
    Union[T, int][int],
    Callable[P, T][[int], str],
    Annotated[T, 1][int],
    list[T][int],
)
print(Tuple[T, *Ts][int, str, bytes], Optional[list[T]][int])
print(List[int] == List[int], List[int] == list[int], Union[int, str] == Union[str, int], Optional[int] == (int | None))
print(Literal[1] == Literal[True], len({List[int], List[int], Optional[int], Union[None, int]}), List[int].__name__)
print(
    isinstance([], List),
    isinstance(1, Optional[int]),
    isinstance(len, Callable),
    issubclass(dict, typing.Mapping),
    typing.Deque[int](),
)
print(
    [
        name
        for name in ("Sized", "Hashable", "Iterable", "Sequence", "AbstractSet")
        if isinstance("", getattr(typing, name))
    ]
)
attempt(
    lambda: isinstance([], List[int]),
    lambda: isinstance(1, Any),
    lambda: isinstance(1, Union),
    lambda: List[int, str],
    lambda: Dict[int],
    lambda: List[int][str],
    lambda: Optional[int, str],
    lambda: Union[()],
    lambda: List[Union],
    lambda: List["not valid"],
    lambda: Callable[int],
    lambda: Annotated[int],
    lambda: typing.Self[int],
    lambda: TypeVar("T", int),
    List,
    Any,
    Union,
    Optional[int],
)
