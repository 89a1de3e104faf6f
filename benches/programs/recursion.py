"""Calls and small integers."""


def paths(right: int, down: int) -> int:
    if right == 0 or down == 0:
        return 1
    return paths(right - 1, down) + paths(right, down - 1)


print(paths(11, 11))
