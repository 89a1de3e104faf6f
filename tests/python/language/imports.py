"""Importing modules and packages."""

import builtins
import sys

from attempts import attempt

attempt(
    "import parcel.first",
    "import parcel.first as first; print(first.public, parcel.first is first, parcel.inner.deep.depth)",
    "from parcel import *",
    "value",
    "from parcel.first import *",
    "public",
    "_private",
    "from parcel.second import lazy; print(lazy)",
    "import parcel.broken",
    "'parcel.broken' in sys.modules",
    "import parcel.absent",
    "import parcel.first.more",
    "import nowhere_to_be_found",
    "from sys import absent",
    "parcel.absent",
    "from . import parcel",
    "import spread.part; print(spread.part.name, spread.__file__)",
    "parcel.__doc__, parcel.__name__, first.__file__.endswith('parcel/first.py'), "
    "sys.modules['__main__'].__name__, sys",
    "sys.modules['made'] = type(sys)('made', 'Doc.'); import made; print(made, made.__doc__)",
    "sys.modules['made'] = None; import made",
    "__import__('parcel.inner').__name__, __import__('parcel.inner', fromlist=['deep']).__name__",
    "import socket, os.path; from json import loads",
    "builtins.planted = 5",
    "planted",
    "del builtins.planted",
    "planted",
    names=globals(),
)
original = builtins.__import__
builtins.__import__ = lambda name, *rest: print("hook", name, rest[2:]) or original(name, *rest)
from parcel import first  # noqa: E402, F401

sys.exit(3)
