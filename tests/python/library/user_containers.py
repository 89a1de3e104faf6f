import copy
from collections import UserDict, UserList, UserString

from attempts import attempt


class Lower(UserDict):
    def __setitem__(self, key, value):
        super().__setitem__(key.lower(), value)

    def __missing__(self, key):
        return "none"


d = Lower({"A": 1}, B=2)
d.update(C=3), d.setdefault("D", 4)
print(
    d,
    d["z"],
    d.get("z"),
    len(d),
    "a" in d,
    list(d.items()),
    d.pop("a"),
    d | {"E": 5},
    {"F": 6} | d,
    d == {"b": 2, "c": 3},
)
print(d.copy(), type(copy.copy(d)).__name__, UserDict.fromkeys("ab"), d.keys(), copy.deepcopy(d).data)
d |= {"G": 7}
del d["b"]
print(d.popitem(), d)
attempt(lambda: UserDict()["a"], lambda: hash(d))

items = UserList((3, 1))
(
    items.append(2),
    items.insert(0, 5),
    items.extend(UserList([1])),
    items.remove(5),
    items.sort(reverse=True),
    items.reverse(),
)
items += (9,)
items[0] = 0
del items[1]
print(
    items,
    type(items[1:]).__name__,
    items + [1],
    [1] + items,
    items * 2,
    2 * items,
    items.pop(),
    items.count(2),
    items.index(3),
)
print(
    items == [0, 2, 3],
    items < UserList([1]),
    items <= [0],
    items > [],
    items >= items,
    2 in items,
    items.copy(),
    copy.copy(items),
)
items *= 2
print(len(items), items.clear(), items)

s = UserString(" Hello, World ")
for name in """capitalize casefold lower upper swapcase title
    strip lstrip rstrip split rsplit splitlines expandtabs encode""".split():
    result = getattr(s, name)()
    print(name, repr(result), type(result).__name__)
print([getattr(s, name)() for name in dir(UserString) if name.startswith("is")])
print(
    [getattr(s, name)(UserString("o")) for name in ("count", "find", "rfind")],
    s.index("o"),
    s.rindex("o"),
    s.partition(","),
    s.rpartition("l"),
)
print(
    [
        s.center(16, "*"),
        s.ljust(15),
        s.rjust(15),
        s.zfill(15),
        s.replace("l", "L", 1),
        s.removeprefix(" H"),
        s.removesuffix("d "),
    ]
)
print(
    s.startswith(" H"),
    s.endswith("x"),
    s.join("ab"),
    s.translate(UserString.maketrans("l", "1")),
    s[1:3],
    len(s),
    "H" in s,
)
print(
    s + 1,
    1 + s,
    UserString("a") * 2,
    UserString("%d") % 3,
    UserString("{}").format(1),
    UserString("{a}").format_map({"a": 1}),
)
print(
    int(UserString(12)),
    float(UserString("1.5")),
    complex(UserString("1j")),
    hash(s) == hash(s.data),
    s == s.data,
    s < "a",
)
