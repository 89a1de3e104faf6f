"""`__del__` runs when the last reference goes."""

import gc


class Noted:
    def __init__(self, name, part=None):
        self.name, self.part = name, part

    def __del__(self):
        print("finalised", self.name)


class Phoenix:
    def __del__(self):
        global saved
        saved = self
        print("saved")


def scope():
    local = Noted("local")
    return local.name


first = second = Noted("shared")
del first
print("one reference left")
second = None
name = scope()
Noted("whole", Noted("part"))
held = {"key": [Noted("held")]}
address = id(held["key"][0])
print("still held")
held.clear()
loop = Noted("cycle")
loop.part = loop
del loop
print("a cycle waits")
gc.collect()
Phoenix()
del saved  # noqa: F821
print("a finaliser runs once")
last = Noted("at exit")
