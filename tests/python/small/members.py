class Slotted:
    __slots__ = ("x",)
    shared = 1

    def __getitem__(self, key):
        return key

    def __setitem__(self, key, value):
        self.x = value


class Hooked:
    shared = 2

    def __setattr__(self, name, value):
        pass


slotted, hooked = Slotted(), Hooked()
slotted[0] = hooked.x = 3
print(slotted.x, slotted.shared, hooked.shared, slotted[4])
KeyError().note = 1
