import copy
from collections import deque

from attempts import attempt

d = deque("bc")
d.append("d"), d.appendleft("a"), d.extend("ef"), d.extendleft("yz")
print(d, len(d), d[0], d[-1], d.pop(), d.popleft(), "c" in d, d.count("a"), d.index("c"), d.index("c", 1, -1))
d.rotate(), print(d), d.rotate(-3), print(d), d.reverse(), d.insert(1, "!"), d.insert(-99, "<"), d.remove("a")
d[1] = 0
del d[-1]
print(d, list(reversed(d)), d.copy() == d, d.copy() is d, d.maxlen, bool(d), bool(deque()))
last = deque(range(5), maxlen=3)
(
    last.append(5),
    print(last),
    last.appendleft(0),
    print(last),
    print(last + deque([7]), last * 2, 2 * deque([1]), deque([1], 0)),
)
last += [8]
last *= 2
print(last, copy.copy(last), copy.deepcopy(deque([[1]], 2)), deque[int])
print(deque([1, 2]) < deque([1, 3]), deque([1]) == [1], deque([1]) != deque([1]), deque([2]) >= deque([1, 5]))
d.clear(), d.append(d), print(d)

long = deque(range(100))
print([long.popleft() for _ in range(3)], long[0], long[60], long[-1])
long.extendleft(range(50))
long[2], long[140] = "a", "b"
print(sum(1 for _ in long), [long.pop() for _ in range(120)][::17], long)


class Stack(deque):
    def top(self):
        return self[-1]


print(Stack([1, 2]), Stack([1, 2]).copy().top())


def change_while_iterating(change):
    queue = deque([1, 2])
    for item in queue:
        change(queue)
    return queue


attempt(
    lambda: change_while_iterating(lambda queue: queue.append(queue.popleft())),
    lambda: change_while_iterating(lambda queue: queue.append(queue.pop())),
    lambda: change_while_iterating(lambda queue: queue.__setitem__(1, 7)),
    deque().pop,
    deque().popleft,
    lambda: deque()[0],
    lambda: deque([1])[0:1],
    lambda: deque([1]).remove(2),
    lambda: deque([1]).index(2),
    lambda: deque([1], 1).insert(0, 2),
    lambda: deque(maxlen=-1),
    lambda: deque(maxlen="a"),
    lambda: deque() + [],
    lambda: hash(deque()),
    lambda: setattr(deque(), "maxlen", 1),
    lambda: deque().sort(),
)
