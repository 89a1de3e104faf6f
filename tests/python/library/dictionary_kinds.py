import copy
from collections import ChainMap, Counter, OrderedDict, defaultdict

from attempts import attempt

groups = defaultdict(list, a=[0])
groups["b"].append(1)
print(groups, groups.get("c"), "c" in groups, groups.default_factory, groups.copy(), copy.deepcopy(groups))
print(groups | {"z": 1}, {"z": 1} | groups, defaultdict(), defaultdict(int) == {}, defaultdict[str, int])
groups.default_factory = None
attempt(lambda: groups["c"], lambda: defaultdict(1))

order = OrderedDict([("a", 1), ("b", 2)], c=3)
(
    order.move_to_end("a"),
    print(order),
    order.move_to_end("c", last=False),
    print(order.keys(), order.values(), order.items()),
)
print(
    list(reversed(order)),
    list(reversed(order.items())),
    order == dict(order),
    order == OrderedDict(sorted(order.items())),
)
print(
    order | {"d": 4},
    {"d": 4} | order,
    order.copy(),
    OrderedDict.fromkeys("xy", value=0),
    OrderedDict(),
    copy.deepcopy(order),
)
print(
    order.popitem(),
    order.popitem(last=False),
    order.setdefault("q", default=5),
    order.pop("b"),
    order.pop("b", None),
    order,
)
for key in order:
    order[key] += 1
order |= [("self", order)]
print(order, order.keys() & {"q"})


class Loud(OrderedDict):
    def __setitem__(self, key, value):
        print("set", key)
        super().__setitem__(key, value)


loud = Loud(a=1)
loud.update([("b", 2)]), loud.setdefault("c"), print(loud)
attempt(
    lambda: [loud.move_to_end(key) for key in loud],
    lambda: [loud.pop(key) for key in loud],
    lambda: order.move_to_end("nothing"),
    lambda: order.pop("nothing"),
    OrderedDict().popitem,
    lambda: OrderedDict([], []),
    lambda: OrderedDict([(1, 2, 3)]),
    lambda: hash(order),
)

letters = Counter("abracadabra")
print(
    letters,
    letters["z"],
    letters.total(),
    letters.most_common(2),
    letters.most_common()[-1],
    "".join(letters.elements()),
)
letters.update("aa", z=2), letters.update({"b": 1}), letters.subtract("rrr"), letters.subtract(c=1)
del letters["nothing"], letters["d"]
print(letters, +letters, -letters, letters.copy(), Counter(), copy.deepcopy(Counter(a=1)), Counter(a="x", b=1))
x, y = Counter(a=3, b=1), Counter(a=1, b=2, c=1)
print(
    x + y, x - y, x | y, x & y, x == Counter(a=3, b=1, c=0), x != y, x <= x + y, x < x, x >= y, x + y > y, x == dict(x)
)
x += y
x -= Counter(b=9)
x |= Counter(d=2)
x &= Counter(a=2, d=5)
print(x)
attempt(lambda: Counter.fromkeys("a"), lambda: x + {}, lambda: Counter(1), lambda: Counter([[]]))

chain = ChainMap({"a": 1}, {"a": 2, "b": 3})
chain["c"] = 4
print(
    chain,
    chain["a"],
    chain.get("b"),
    chain.get("z", 0),
    len(chain),
    list(chain.items()),
    "b" in chain,
    bool(ChainMap()),
)
print(chain.new_child(z=1), chain.parents, chain.copy(), chain | {"q": 0}, {"q": 0} | chain, ChainMap.fromkeys("a", 1))
print(chain.pop("a"), chain.popitem(), chain["a"], dict(chain))
attempt(lambda: chain["z"], lambda: chain.pop("b"), lambda: chain.__delitem__("b"), chain.popitem)
