"""Special methods, which are looked up on the class and never on the instance."""

from typing import Any

from _core.attributes import bind_attribute
from _core.calls import invoke
from _primitives.macros import CALL, CLS_OF, FIELD, GET_SLOT, LOAD, MISSING
from _primitives.objects import bind_arguments
from _primitives.tables import table_new


def get_slot(obj: Any, name: str) -> Any:
    """The bound method, or `MISSING`."""
    slot = GET_SLOT(obj, name)
    return MISSING if slot is MISSING else bind_attribute(slot, obj, CLS_OF(obj))


def call_slot(obj: Any, name: str, /, *arguments: Any) -> Any:
    """What the method gives, or `MISSING` if there is none."""
    slot = GET_SLOT(obj, name)
    if slot is MISSING:
        return MISSING
    if FIELD(slot, "owner") is CLS_OF(obj) and FIELD(slot, "code") is not MISSING:
        return CALL(bind_arguments(LOAD(slot), (obj, *arguments), table_new()))
    return invoke(slot, obj, arguments, table_new())


def type_name(obj: Any) -> str:
    """What messages call the class of an object."""
    return FIELD(CLS_OF(obj), "full_name")
