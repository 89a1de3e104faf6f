import copy
import sys

from attempts import attempt

inner = [1]
for original in (
    [inner],
    (inner,),
    {"a": inner},
    {1},
    frozenset({1}),
    bytearray(b"a"),
    (1, 2),
    "a",
    1.5,
    range(2),
    len,
    int,
    slice(inner),
):
    shallow, deep = copy.copy(original), copy.deepcopy(original)
    print(deep, shallow == original == deep, type(deep).__name__)
shared = [inner, inner]
shared.append(shared)
deep = copy.deepcopy(shared)
print(deep, deep[0] is deep[1], deep[0] is inner, deep[2] is deep, copy.copy(shared)[0] is inner)


class Node:
    def __init__(self, label):
        print("init")
        self.label, self.next = label, self

    def show(self):
        return self.label


class Slotted:
    __slots__ = ("a", "b", "__c")

    def hide(self):
        self.__c = [3]


class Custom:
    def __copy__(self):
        return "shallow"

    def __deepcopy__(self, memo):
        return type(memo).__name__


class Stateful:
    def __getstate__(self):
        return [1]

    def __setstate__(self, state):
        self.restored = state


class Reduced:
    def __reduce__(self):
        return list, (), None, iter("ab")


class Tagged(list):
    pass


class Settings(dict):
    pass


class Count(int):
    pass


node = Node([1])
shallow, deep = copy.copy(node), copy.deepcopy(node)
print(
    shallow.label is node.label,
    shallow.next is node,
    deep.label is node.label,
    deep.next is deep,
    copy.deepcopy(node.show)(),
)
slotted = Slotted()
slotted.a = [1]
slotted.hide()
twin = copy.deepcopy(slotted)
print(twin.a, twin.a is slotted.a, hasattr(twin, "b"), twin._Slotted__c, copy.copy(slotted).a is slotted.a)
print(copy.copy(Custom()), copy.deepcopy([Custom()]), vars(copy.deepcopy(Stateful())), copy.copy(Reduced()))
for original in (Tagged([inner]), Settings(a=inner), Count(4), KeyError("k", inner)):
    original.note = inner
    twin = copy.deepcopy(original)
    print(type(twin).__name__, twin, twin.note, twin.note is inner, copy.copy(original).note is inner)
print(copy.deepcopy([inner], {id(inner): "known"}), copy.Error is copy.error, type(copy.copy(object())))
attempt(lambda: copy.copy(x for x in ()), lambda: copy.deepcopy([sys]), lambda: copy.copy({}.keys()))
