import operator as op

from attempts import attempt

for name in "lt le eq ne ge gt add sub mul truediv floordiv mod pow lshift rshift and_ or_ xor is_ is_not".split():
    print(name, getattr(op, name)(7, 2))
for name in "iadd isub imul itruediv ifloordiv imod ipow ilshift irshift iand ior ixor".split():
    print(name, getattr(op, name)(7, 2), getattr(op, f"__{name}__") is getattr(op, name))
for name in "not_ truth abs index neg pos inv invert".split():
    print(name, getattr(op, name)(-3))


class Matrix:
    def __matmul__(self, other):
        return "matmul"

    def __imatmul__(self, other):
        return "imatmul"

    def __length_hint__(self):
        return 4

    def scale(self, by, plus=0):
        return by * 2 + plus


items = [1, 2, 2]
print(op.matmul(Matrix(), 1), op.imatmul(Matrix(), 1), op.concat(items, [3]), op.iconcat(items, (4,)) is items)
op.setitem(items, 0, 9), op.delitem(items, -1)
print(items, op.getitem(items, slice(1, None)), op.contains(items, 9), op.countOf(items, 2), op.indexOf(items, 2))
print(op.length_hint(items), op.length_hint(Matrix()), op.length_hint(1, 8), op.length_hint(iter("abc")))
print(op.call(max, 1, -5, key=abs), op.add.__name__, op.add)
print(
    op.itemgetter(1)("ab"), op.itemgetter(1, 0)("ab"), op.attrgetter("real")(3), op.attrgetter("imag.real", "real")(3)
)
print(op.methodcaller("scale", 3, plus=1)(Matrix()))
print(op.itemgetter(1, "a"), op.attrgetter("a.b", "c"), op.methodcaller("f", 1, k=[2]), type(op.itemgetter(0)))
attempt(
    lambda: op.concat(1, 2),
    lambda: op.indexOf(items, 0),
    lambda: op.index(1.5),
    lambda: op.add(1),
    lambda: op.add(1, "a"),
    lambda: op.itemgetter(),
    lambda: op.attrgetter(1),
    lambda: op.attrgetter("nothing")(1),
    lambda: op.methodcaller(),
    lambda: op.methodcaller(1),
)
