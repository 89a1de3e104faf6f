"""Containers beyond the built-in ones."""

from _modules.collections._chain_map import ChainMap
from _modules.collections._counter import Counter
from _modules.collections._default_dict import defaultdict
from _modules.collections._deque import deque
from _modules.collections._named_tuple import namedtuple
from _modules.collections._ordered_dict import OrderedDict
from _modules.collections._user_dict import UserDict
from _modules.collections._user_list import UserList
from _modules.collections._user_string import UserString

__all__ = (
    "ChainMap",
    "Counter",
    "OrderedDict",
    "UserDict",
    "UserList",
    "UserString",
    "defaultdict",
    "deque",
    "namedtuple",
)
