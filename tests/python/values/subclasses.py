from attempts import show

for base, value in [(int, 5), (float, 2.5), (complex, 1j), (str, "ab"), (bytes, b"ab"), (bytearray, b"ab")]:

    class Sub(base):
        def twice(self):
            return self + self

    instance = Sub(value)
    instance.note = "kept"
    print(repr(instance), instance == value, value == instance, instance.note, isinstance(instance, base))
    print(instance.twice(), type(instance.twice()), type(base(instance)), type(instance * 1), f"{instance}")
    show(lambda: hash(instance) == hash(value))


class Loud(str):
    def __str__(self):
        return "loud"

    def __len__(self):
        return 0


class Named(int):
    def __new__(cls, value, name):
        self = super().__new__(cls, value)
        self.name = name
        return self

    def __repr__(self):
        return self.name

    def __radd__(self, other):
        return "reflected first"


quiet, two = Loud("quiet"), Named(2, "two")
print("-".join([quiet, quiet]), "%s" % quiet, f"{quiet} {quiet:6}|", quiet.upper(), "quiet!".strip(quiet), list(quiet))
print(two, f"{two} {two:d}", "%d" % two, 1 + two, two + 1, "abc"[two], "ab" * two, hex(two), 2.0**two)
show(format, two, "s")
show(int.__new__, bool, 1)
show(str.upper, 1)
