"""Attributes of which each thread has its own. The thread keeps them, so that they end with it."""

from typing import Any

from _core.slots import type_name
from _modules._pairs import paired_with, with_pair
from _modules.threading._thread import current_thread
from _primitives.macros import FIELD, GET_SLOT, MISSING, NEW, SET_FIELD, builtin


def _kept_by(thread: object) -> tuple[Any, ...]:
    pairs = FIELD(thread, "locals")
    return () if pairs is MISSING else pairs


def _keep(owner: object, namespace: object) -> None:
    thread = current_thread()
    SET_FIELD(thread, "locals", with_pair(_kept_by(thread), owner, namespace))


def _namespace(owner: Any) -> dict[str, Any]:
    """The running thread's attributes. On its first visit, `__init__` runs again."""
    namespace = paired_with(_kept_by(current_thread()), owner)
    if namespace is MISSING:
        namespace = {}
        _keep(owner, namespace)
        if FIELD(owner, "arguments") is not MISSING:
            try:
                type(owner).__init__(owner, *FIELD(owner, "arguments"), **FIELD(owner, "keywords"))
            except BaseException:
                _keep(owner, MISSING)
                raise
    return namespace


def _is_managed(owner: object, name: str) -> bool:
    """Whether the class has a data descriptor of this name."""
    found = GET_SLOT(owner, name)
    return found is not MISSING and (
        GET_SLOT(found, "__set__") is not MISSING or GET_SLOT(found, "__delete__") is not MISSING
    )


def _check_writable(owner: object, name: str) -> None:
    if name == "__dict__":
        raise AttributeError(f"'{type_name(owner)}' object attribute '__dict__' is read-only")


@builtin("_local")
class local:
    __module__ = "_thread"

    def __new__(cls, /, *args: Any, **kwargs: Any) -> Any:
        if cls.__init__ is not object.__init__:
            made = NEW(cls, arguments=args, keywords=kwargs)
            _keep(made, {})
            return made
        if args or kwargs:
            raise TypeError("Initialization arguments are not supported")
        return NEW(cls)

    def __getattribute__(self, name: str, /) -> Any:
        namespace = _namespace(self)
        if name == "__dict__":
            return namespace
        if name in namespace and not _is_managed(self, name):
            return namespace[name]
        return object.__getattribute__(self, name)

    def __setattr__(self, name: str, value: Any, /) -> None:
        namespace = _namespace(self)
        _check_writable(self, name)
        if _is_managed(self, name):
            object.__setattr__(self, name, value)
        else:
            namespace[name] = value

    def __delattr__(self, name: str, /) -> None:
        namespace = _namespace(self)
        _check_writable(self, name)
        if _is_managed(self, name):
            object.__delattr__(self, name)
        elif name in namespace:
            del namespace[name]
        else:
            raise AttributeError(f"'{type_name(self)}' object has no attribute '{name}'")
