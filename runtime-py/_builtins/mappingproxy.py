"""The `mappingproxy` type: a view of a mapping, or of the names of a class, that cannot change it."""

from typing import Any, final

from _builtins.generic_alias import GenericAlias
from _core.slots import type_name
from _primitives.macros import CLS_OF, FIELD, GET_SLOT, IS_INSTANCE, MISSING, NEW, RECORD, builtin


def _shown(proxy: Any) -> Any:
    if CLS_OF(proxy) is not MappingProxy:
        return proxy
    cls = FIELD(proxy, "of_class")
    return FIELD(proxy, "mapping") if cls is MISSING else NEW(dict, value=FIELD(cls, "names"))


@final
@builtin("mappingproxy")
class MappingProxy:
    def __new__(cls, /, mapping: Any) -> Any:
        if GET_SLOT(mapping, "__getitem__") is MISSING or IS_INSTANCE(mapping, list) or IS_INSTANCE(mapping, tuple):
            raise TypeError(f"mappingproxy() argument must be a mapping, not {type_name(mapping)}")
        return RECORD(cls, mapping=mapping)

    @classmethod
    def __class_getitem__(cls, parameters: Any, /) -> Any:
        return GenericAlias(cls, parameters)

    def __getitem__(self, key: Any, /) -> Any:
        return _shown(self)[key]

    def __contains__(self, key: Any, /) -> bool:
        return key in _shown(self)

    def __len__(self) -> int:
        return len(_shown(self))

    def __iter__(self) -> Any:
        return iter(_shown(self))

    def __reversed__(self) -> Any:
        return reversed(_shown(self))

    def __eq__(self, other: Any, /) -> Any:
        return _shown(self) == other

    def __or__(self, other: Any, /) -> Any:
        return _shown(self) | _shown(other)

    def __ror__(self, other: Any, /) -> Any:
        return other | _shown(self)

    def __ior__(self, other: Any, /) -> Any:
        raise TypeError("'|=' is not supported by mappingproxy; use '|' instead")

    def __repr__(self) -> str:
        return f"mappingproxy({_shown(self)!r})"

    def __str__(self) -> str:
        return str(_shown(self))

    def get(self, key: Any, default: Any = None, /) -> Any:
        return _shown(self).get(key, default)

    def keys(self) -> Any:
        return _shown(self).keys()

    def values(self) -> Any:
        return _shown(self).values()

    def items(self) -> Any:
        return _shown(self).items()

    def copy(self) -> Any:
        return _shown(self).copy()
