"""How any object describes itself to `copy`: a call that makes its like, its state, and its items."""

from typing import Any

from _builtins.descriptors import MemberDescriptor
from _core.slots import call_slot, type_name
from _primitives.macros import CLS_OF, ENTRY, FIELD, GET_SLOT, IS_INSTANCE, MISSING, UNMODELLED, mixin
from _primitives.system import cpython_has
from _primitives.tables import table_items
from _primitives.vectors import vector_has

# The built-in bases whose content travels as arguments or items.
_TRANSPARENT = (object, int, float, complex, str, bytes, tuple, list, dict)
# The modules whose objects keep their state in fields, where CPython's have attributes.
_WITH_FIELDS = ("asyncio", "concurrent", "queue", "threading")


def __newobj__(cls: Any, /, *args: Any) -> Any:
    return cls.__new__(cls, *args)


def __newobj_ex__(cls: Any, args: Any, kwargs: Any, /) -> Any:
    return cls.__new__(cls, *args, **kwargs)


def _check_describable(obj: Any) -> None:
    for base in FIELD(CLS_OF(obj), "mro"):
        if not FIELD(base, "is_builtin") or vector_has(_TRANSPARENT, base):
            continue
        if FIELD(base, "is_python"):
            if FIELD(base, "module").partition(".")[0] in _WITH_FIELDS:
                UNMODELLED(f"a copy of a {FIELD(base, 'module')}.{FIELD(base, 'name')}")
        elif cpython_has("class", FIELD(base, "full_name"), "__reduce__"):
            UNMODELLED(f"{FIELD(base, 'full_name')}.__reduce__")
        elif GET_SLOT(obj, "__getstate__") is ENTRY(object, "attributes", "__getstate__"):
            raise TypeError(f"cannot pickle '{type_name(obj)}' object")


def _creation(obj: Any) -> tuple[Any, Any]:
    both = call_slot(obj, "__getnewargs_ex__")
    if both is not MISSING:
        return __newobj_ex__, (CLS_OF(obj), *both)
    args = call_slot(obj, "__getnewargs__")
    return __newobj__, (CLS_OF(obj),) if args is MISSING else (CLS_OF(obj), *args)


def _slot_values(obj: Any) -> dict[str, Any]:
    values = {}
    for base in FIELD(CLS_OF(obj), "mro"):
        for name, member in () if FIELD(base, "is_builtin") else table_items(FIELD(base, "names")):
            if CLS_OF(member) is MemberDescriptor and hasattr(obj, name):
                values[name] = getattr(obj, name)
    return values


@mixin
class Reducible:
    def __getstate__(self) -> Any:
        attributes = FIELD(self, "dict")
        state = attributes.copy() if attributes is not MISSING and attributes else None
        slots = _slot_values(self)
        return (state, slots) if slots else state

    def __reduce__(self) -> Any:
        UNMODELLED("object.__reduce__")

    def __reduce_ex__(self: Any, protocol: Any, /) -> Any:
        if protocol < 2 or GET_SLOT(self, "__reduce__") is not ENTRY(object, "attributes", "__reduce__"):
            return self.__reduce__()
        _check_describable(self)
        items = iter(self) if IS_INSTANCE(self, list) else None
        pairs = iter(self.items()) if IS_INSTANCE(self, dict) else None
        return *_creation(self), self.__getstate__(), items, pairs
