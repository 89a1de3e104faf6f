"""What translated code and the core of the runtime build objects and terms with."""

from typing import Any

def negate(condition: bool, /) -> bool: ...
def is_same(left: object, right: object, /) -> bool: ...
def is_identical(left: object, right: object, /) -> bool:
    """A program's `is`, which states an assumption where CPython could answer otherwise."""

def make_term(head: object, parts: tuple[Any, ...], /) -> Any: ...
def with_fields(record: object, names: tuple[str, ...], values: tuple[Any, ...], /) -> Any: ...
def new_from_value(cls: object, value: object, /) -> Any: ...
def new_dict(keys_and_values: tuple[Any, ...], /) -> Any: ...
def new_generator(cls: object, frame: object, /) -> Any: ...
def join_texts(texts: tuple[str, ...], /) -> str: ...
def join_vectors(left: tuple[Any, ...], right: tuple[Any, ...], /) -> tuple[Any, ...]: ...
def table_of_names(names: tuple[str, ...], values: tuple[Any, ...], /) -> Any: ...
def bind_arguments(descriptor: object, arguments: tuple[Any, ...], keywords: object, /) -> Any:
    """The frame of a call of a function. The keywords are a table."""

def frame_variables(frame: object, /) -> Any:
    """The table of a frame's bound slots. Those that programs must not see start with a dot."""

def merge_orders(orders: tuple[tuple[Any, ...], ...], /) -> tuple[bool, tuple[Any, ...]]:
    """Whether a C3 linearisation exists; then it, or else the classes that could not be ordered."""

def with_names(attributes: object, names: object, /) -> Any:
    """A mapping, or `None` for the empty one, with the entries of a table added."""

def is_on_heap(value: object, /) -> bool:
    """Whether a value is an object that was made while the program ran."""

def identity_of(obj: object, /) -> int: ...
def is_address(value: object, /) -> bool:
    """Whether a value is an identity."""

def lacking(name: str, /) -> Any:
    """A stand-in for what only CPython has. It can be passed around, but any look at it ends the run."""
