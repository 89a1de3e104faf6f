"""Which method an operator calls, and what it says when there is none."""

from attempts import attempt, say


class Left:
    def __add__(self, other):
        return say("Left.add", NotImplemented)

    def __radd__(self, other):
        return "Left.radd"

    def __eq__(self, other):
        return say("Left.eq", NotImplemented)

    def __lt__(self, other):
        return "Left.lt"

    def __matmul__(self, other):
        return "matmul"

    def __rmul__(self, other):
        return "rmul"

    def __isub__(self, other):
        return NotImplemented

    def __sub__(self, other):
        return "sub"

    def __neg__(self):
        return "neg"

    def __rpow__(self, other):
        return "rpow"

    def __contains__(self, item):
        return item


class Heir(Left):
    def __radd__(self, other):
        return "Heir.radd"

    def __gt__(self, other):
        return "Heir.gt"


class Quiet(Left):
    pass


class Sized:
    def __init__(self, size):
        self.size = size

    def __len__(self):
        return self.size


class Untrue:
    def __bool__(self):
        return 1


class Refusing:
    __iter__ = __contains__ = __hash__ = __add__ = None


class Generic:
    def __class_getitem__(cls, item):
        return item


left, heir, quiet = Left(), Heir(), Quiet()
left.__neg__ = None
attempt(
    "left + left",
    "left + heir",
    "left + quiet",
    "1 + left",
    "[] + left",
    "'a' * left",
    "left @ 1",
    "-left",
    "+left",
    "~1.5",
    "x = left; x -= 1; print(x)",
    "x = [1]; x += left; print(x)",
    "x = 1; x += 'a'",
    "x = 1; x **= 'a'",
    "2 ** left",
    "left ** 2",
    "left == left",
    "left == heir",
    "left != 1",
    "left < heir",
    "1 > left",
    "left <= 1",
    "None < None",
    "hash(left)",
    "0 in left, 'x' in left, 0 not in left",
    "1 in 5",
    "1 in Refusing()",
    "iter(Refusing())",
    "Refusing() + 1",
    "{Refusing()}",
    "bool(Sized(0)), bool(Sized(2))",
    "bool(Sized(-1))",
    "len(Sized('a'))",
    "len(Sized(2**70))",
    "not Untrue()",
    "left[0]",
    "left[0] = 1",
    "del left[0]",
    "del (1,)[0]",
    "Left[0]",
    "Generic[1, 2]",
    "Generic[*'ab']",
    "divmod(left, 1)",
    "1 / 0",
    "1 << -1",
    "2 ** -1, 2 ** 300 > 0, True + True, -True, 7 // -2",
    "(1, 2) + (3,), (1, 2, 3)[-2:], 'abc'[::-1]",
    "(1,)[1]",
    "(1, [2]) == (1.0, [2]), None == None, 'a' != b'a', float('nan') in [1]",
    "list[int], dict[str, list[int]], int | None, type[int], (int | str) == (str | int), list[int]([1]), tuple[()]",
    "isinstance(1, str | int), issubclass(bool, (str, (int,))), list[int].__origin__",
    "isinstance([], list[int])",
    "isinstance(1, 1)",
    "issubclass(1, int)",
    names=globals(),
)
