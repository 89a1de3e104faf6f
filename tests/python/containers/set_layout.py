"""Sets of numbers have CPython's order, after any sequence of operations."""

from attempts import Dice

print({100, 200, 300, 8, 16}, {8, 0}, {0, 8}, {24, 16, 8, 0, 32, 40}, [n for n in {64, 32, 0, 96, 128}], {*[16, 8], 0})
print({n * 8 for n in range(9)}, {-1, -2, 2**61, 0.5, 1e100, (1, 2), frozenset([3]), ""})
moving = {0, 1, 2}
for number in moving:
    if number < 20:
        moving.remove(number)
        moving.add(number + 3)
print(moving)

BINARY = "union intersection difference symmetric_difference".split()
UPDATES = "update intersection_update difference_update symmetric_difference_update".split()
KINDS = (set, frozenset, list, dict.fromkeys, lambda numbers: dict.fromkeys(numbers).keys())


def exercise(roll, steps):
    stride, spread = (1, 8, 37)[roll(3)], (12, 40, 150)[roll(3)]

    def number():
        return (roll(spread) - 3) * stride

    members, digest = set(), 0
    for _ in range(steps):
        action = roll(12)
        if action < 3:
            members.add(number())
        elif action < 5:
            members.discard(number())
        elif action < 7:
            digest += members.pop() if members else 0
        elif action < 8:
            members = members.copy()
        else:
            other = KINDS[roll(5)]([number() for _ in range(roll((4, 30)[roll(2)]))])
            if action < 10:
                getattr(members, UPDATES[roll(4)])(other)
            else:
                members = getattr(members, BINARY[roll(4)])(other)
        digest = hash((digest, *members))
    return digest, len(members)


if __name__ == "__main__":
    for seed in range(1, 9):
        print(exercise(Dice(seed), 50))
