"""What the families of random programs share."""

from collections.abc import Callable, Iterable
from random import Random

Lines = list[str]


def indented(lines: Iterable[str]) -> Lines:
    return ["    " + line for line in lines]


class Writer(Random):
    """A seeded source of choices, and of tags that tell the places of a program apart."""

    tags = 0

    def tag(self) -> int:
        self.tags += 1
        return self.tags

    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def word(self, words: str) -> str:
        return self.choice(words.split())

    def several(self, make: Callable[[], str], least: int, most: int) -> list[str]:
        return [make() for _ in range(self.randint(least, most))]

    def listed(self, make: Callable[[], str], least: int, most: int) -> str:
        return ", ".join(self.several(make, least, most))

    def filled(self, template: str, **holes: Callable[[], object]) -> str:
        """The template, with each `$x` replaced by a fresh result of the function named `x`."""
        first, *parts = template.split("$")
        return first + "".join(f"{holes[part[0]]()}{part[1:]}" for part in parts)
