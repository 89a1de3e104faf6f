"""Each round has an instance, a method, a generator and sometimes an exception."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator


class Shelf:
    def __init__(self, stock: int) -> None:
        self.stock = stock

    def take(self, wanted: int) -> int:
        if self.stock < wanted:
            raise LookupError(wanted)
        self.stock -= wanted
        return self.stock


def orders(size: int) -> "Iterator[int]":
    for number in range(size):
        yield number % 7


def serve(size: int) -> tuple[int, int]:
    left = missed = 0
    for wanted in orders(size):
        try:
            left += Shelf(5).take(wanted)
        except LookupError:
            missed += 1
    return left, missed


print(serve(120_000))
