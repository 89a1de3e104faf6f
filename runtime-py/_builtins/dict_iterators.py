"""The iterators over a dictionary's keys, values and items, in both directions."""

from typing import Any, final

from _builtins.iterators import Iterator
from _primitives.dictionaries import cursor_advance, cursor_new, cursor_rebase, cursor_remaining
from _primitives.macros import ASSUME, CLS_OF, FIELD, NEW, SET_FIELD, VALUE_OF, builtin, mixin

_NO_EARLIER_REMOVAL = (
    "a dictionary whose keys were replaced during iteration had lost none before, and lost each before it gained one"
)


def dict_iterator(cls: Any, owner: Any, is_reversed: bool) -> Any:
    return NEW(cls, owner=owner, cursor=cursor_new(VALUE_OF(owner), is_reversed))


def _advance(iterator: Any) -> tuple[Any, ...]:
    """A tuple that starts with the next key and value."""
    owner = FIELD(iterator, "owner")
    cursor = FIELD(iterator, "cursor")
    if owner is None:
        raise StopIteration
    step = "resized" if cursor is None else cursor_advance(cursor, VALUE_OF(owner))
    if type(step) is tuple:
        SET_FIELD(iterator, "cursor", step[2])
        return step
    if step == "rekeyed":
        ASSUME(_NO_EARLIER_REMOVAL)
        SET_FIELD(iterator, "cursor", cursor_rebase(cursor, VALUE_OF(owner)))
        return _advance(iterator)
    SET_FIELD(iterator, "cursor", None)
    if step == "resized":
        raise RuntimeError("dictionary changed size during iteration")
    SET_FIELD(iterator, "owner", None)
    if step == "overrun":
        raise RuntimeError("dictionary keys changed during iteration")
    raise StopIteration


@mixin
class DictIterator(Iterator):
    """The owner is `None` once it is exhausted. The cursor is too, and also after a change of size."""

    _owner: Any
    _cursor: Any

    def __length_hint__(self) -> int:
        return 0 if self._cursor is None else cursor_remaining(self._cursor, VALUE_OF(self._owner))

    def __reduce__(self) -> Any:
        return iter, (list(NEW(CLS_OF(self), owner=self._owner, cursor=self._cursor)),)


@final
@builtin("dict_keyiterator")
class KeyIterator(DictIterator):
    def __next__(self) -> Any:
        return _advance(self)[0]


@final
@builtin("dict_valueiterator")
class ValueIterator(DictIterator):
    def __next__(self) -> Any:
        return _advance(self)[1]


@final
@builtin("dict_itemiterator")
class EntryIterator(DictIterator):
    def __next__(self) -> Any:
        return _advance(self)[:2]


@final
@builtin("dict_reversekeyiterator")
class ReverseKeyIterator(DictIterator):
    def __next__(self) -> Any:
        return _advance(self)[0]


@final
@builtin("dict_reversevalueiterator")
class ReverseValueIterator(DictIterator):
    def __next__(self) -> Any:
        return _advance(self)[1]


@final
@builtin("dict_reverseitemiterator")
class ReverseEntryIterator(DictIterator):
    def __next__(self) -> Any:
        return _advance(self)[:2]
