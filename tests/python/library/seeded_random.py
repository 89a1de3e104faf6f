import copy
import random

from attempts import attempt

for seed in (0, 1, -1, 2**32, 3**200, 2**20000 + 5, "text", b"bytes", 1.5, -2.5, True):
    random.seed(seed)
    print(random.random(), random.getrandbits(7), random.getrandbits(64), random.getrandbits(70), random.getrandbits(0))
random.seed(7)
print(
    [random.randrange(10) for _ in range(5)],
    random.randrange(3, 50, 7),
    random.randrange(9, 0, -2),
    random.randint(1, 10**30),
)
deck = list(range(10))
random.shuffle(deck)
print(
    deck,
    random.choice("abcdef"),
    random.sample(deck, 3),
    random.sample(range(1000), 7),
    random.sample("ab", 3, counts=[2, 3]),
)
print(
    random.choices("abc", k=4),
    random.choices("abc", [1, 0, 5], k=4),
    random.choices("abc", cum_weights=[1, 2, 9]),
    random.randbytes(5),
)
print(random.getrandbits(32 * 700) % 1000, random.random())
for name, arguments in [
    ("uniform", (2, 5)),
    ("triangular", ()),
    ("triangular", (1, 9, 2)),
    ("expovariate", (2,)),
    ("paretovariate", (3,)),
    ("weibullvariate", (1, 2)),
    ("gauss", (1, 2)),
    ("normalvariate", ()),
    ("lognormvariate", (0, 1)),
    ("gammavariate", (0.5, 2)),
    ("gammavariate", (1, 2)),
    ("gammavariate", (4, 2)),
    ("betavariate", (2, 3)),
    ("vonmisesvariate", (1, 4)),
    ("vonmisesvariate", (1, 0)),
]:
    print(name, [round(getattr(random, name)(*arguments), 11) for _ in range(5)])

own = random.Random(3)
state = own.getstate()
twin = copy.deepcopy(own)
print(own.random(), own.setstate(state), own.random(), twin.random(), len(state[1]), state[1][:2], state[1][-1])


class Steps(random.Random):
    at = 0.0

    def random(self):
        self.at = (self.at + 0.37) % 1
        return self.at


print([Steps().randrange(100), Steps().choice("abc"), Steps().uniform(0, 10)])
attempt(
    lambda: random.choice([]),
    lambda: random.randrange(0),
    lambda: random.randint(3, 1),
    lambda: random.randrange(1, 5, 0),
    lambda: random.randrange(1, 5, -1),
    lambda: random.sample([1], 2),
    lambda: random.sample({1}, 1),
    lambda: random.choices("ab", [1]),
    lambda: random.choices("ab", [0, 0]),
    lambda: random.choices("ab", 2),
    lambda: random.getrandbits(-1),
    lambda: random.seed([]),
    lambda: random.shuffle((1, 2)),
    lambda: random.gammavariate(0, 1),
    random.SystemRandom().getstate,
)

random.seed()
number = random.random()
print(
    type(number),
    0 <= number < 1,
    len(str(number * number)) > 0,
    1 <= random.randint(1, 10**20) <= 10**20,
    random.SystemRandom().choice("a"),
)
