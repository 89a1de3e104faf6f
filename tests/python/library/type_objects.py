import copy
import types

from attempts import attempt

for name in """AsyncGenerator BuiltinFunction BuiltinMethod Cell Code Coroutine Ellipsis Frame Function
    Generator GetSetDescriptor Lambda MappingProxy MemberDescriptor MethodDescriptor Method Module
    None NotImplemented Traceback Union""".split():
    print(getattr(types, name + "Type"))
space = types.SimpleNamespace(b=1, a=[2])
space.c = space
del space.b
print(
    space,
    types.SimpleNamespace(a=1) == types.SimpleNamespace(a=1),
    types.SimpleNamespace() != 1,
    copy.deepcopy(types.SimpleNamespace(a=[1])),
)
print(
    types.MethodType(lambda self, n: self + n, 1)(2),
    types.MappingProxyType({"a": 1})["a"],
    types.ModuleType("m").__name__,
)


class Meta(type):
    @classmethod
    def __prepare__(cls, name, bases, **options):
        return {"prepared": options}

    def __new__(cls, name, bases, namespace, **options):
        return super().__new__(cls, name, bases, namespace)


Made = types.new_class("Made", (list[int],), {"metaclass": Meta, "size": 1}, lambda namespace: namespace.update(x=2))
print(type(Made), Made.__bases__, Made.__orig_bases__, Made.prepared, Made.x, types.resolve_bases((list[int], int)))
print(types.prepare_class("A", (Made,), {"size": 2}), types.prepare_class("A"))


class Routed(metaclass=type("Fallback", (type,), {"__getattr__": lambda cls, name: f"class {name}"})):
    @types.DynamicClassAttribute
    def size(self):
        return self.stored

    @size.setter
    def size(self, value):
        self.stored = value


routed = Routed()
routed.size = 3
print(routed.size, Routed.size)


@types.coroutine
def pause():
    return (yield "paused")


async def main():
    print(await pause())


running = main()
print(running.send(None))
attempt(
    lambda: running.send("resumed"),
    lambda: types.SimpleNamespace(1),
    lambda: space.nothing,
    lambda: hash(space),
    lambda: delattr(routed, "size"),
    lambda: types.coroutine(1),
)
