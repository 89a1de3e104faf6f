"""A long list of strings, and a dictionary that counts them."""


def histogram(size: int) -> dict[str, int]:
    keys = []
    for number in range(size):
        keys.append(str(number * 7919 % 10_007) + "th")
    seen: dict[str, int] = {}
    for key in keys:
        seen[key] = seen.get(key, 0) + 1
    return seen


print(sum(histogram(150_000).values()))
