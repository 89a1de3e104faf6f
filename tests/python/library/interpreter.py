import __future__

import keyword
import sys

from attempts import attempt

print(
    sys.version_info[:2],
    sys.version_info >= (3, 8),
    sys.version_info.major,
    sys.version[:4],
    sys.hexversion >> 16,
    sys.maxsize,
)
print(
    sys.float_info,
    sys.int_info.bits_per_digit,
    sys.hash_info.modulus,
    sys.maxunicode,
    sys.byteorder,
    sys.getdefaultencoding(),
)
print(sys.argv, sys.modules["sys"] is sys, type(sys.path), sys.intern("a"), sys.gettrace(), sys.getprofile())
print(
    sys.stdout.write("é\n"),
    sys.stdout.writelines(["a", "b\n"]),
    sys.stdout.flush(),
    sys.stdout.name,
    sys.stderr.fileno(),
    sys.stdout.writable(),
)
print(
    repr(sys.stdin.readline()), list(sys.stdin), repr(sys.stdin.read()), sys.stdout is sys.__stdout__, type(sys.stdout)
)
print(sys.getrecursionlimit(), sys.setrecursionlimit(200), sys.getrecursionlimit())
print(sys.getswitchinterval(), sys.setswitchinterval(0.5), sys.getswitchinterval())
print(sys.exc_info(), sys.exception())
try:
    raise KeyError(1)
except KeyError as error:
    print(sys.exc_info()[:2], sys.exc_info()[2] is error.__traceback__, sys.exception() is error)


def caller():
    return sys._getframe().f_code.co_name, sys._getframe(1).f_code.co_name, sys._getframe(1).f_lineno


print(caller())
for arguments in [(), (None,), (3,), ("text",), ((1, 2),)]:
    try:
        sys.exit(*arguments)
    except SystemExit as leaving:
        print(leaving.code, leaving.args)
print(__future__.annotations, __future__.division.getMandatoryRelease(), __future__.all_feature_names)
print(keyword.iskeyword("class"), keyword.iskeyword("match"), keyword.issoftkeyword("match"))
attempt(
    lambda: sys.stdout.write(1),
    lambda: sys.setrecursionlimit(0),
    lambda: sys.setswitchinterval(0),
    lambda: sys.intern(1),
    lambda: sys._getframe(99),
    lambda: sys.nothing,
    lambda: sys.version_info.nothing,
)
sys.exit("leaves with a message")
