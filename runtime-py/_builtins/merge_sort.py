"""A stable sort that makes the comparisons that CPython 3.11 makes, in the same order.

They show when `__lt__` has effects, raises, or is no total order. The method is Tim Peters' adaptive merge
sort, with the merge policy of Munro and Wild's powersort. An *entry* is a pair of a key and an item. The
entries lie in a list, which still holds them all if a comparison raises.
"""

from typing import Any

from _primitives.macros import SET_VALUE, VALUE_OF
from _primitives.sequences import vector_reverse, vector_splice
from _primitives.vectors import vector_push

# A run that wins this often in a row is searched rather than stepped through.
_STREAK = 7


def _put(entries: Any, start: int, run: tuple[Any, ...]) -> None:
    SET_VALUE(entries, vector_splice(VALUE_OF(entries), start, start + len(run), run))


def _natural_run(items: tuple[Any, ...], start: int) -> tuple[Any, ...]:
    """The entries from `start` on that ascend, or that strictly descend, in ascending order."""
    stop = start + 2
    if stop > len(items):
        return items[start:]
    descends = bool(items[start + 1][0] < items[start][0])
    while stop < len(items) and bool(items[stop][0] < items[stop - 1][0]) is descends:
        stop += 1
    return vector_reverse(items[start:stop]) if descends else items[start:stop]


def _make_run(entries: Any, start: int, least: int) -> int:
    """Sorts at least so many entries, if there are as many, by binary insertion. Gives where they end."""
    items = VALUE_OF(entries)
    run = _natural_run(items, start)
    try:
        for entry in items[start + len(run) : start + least]:
            low = 0
            high = len(run)
            while low < high:
                middle = (low + high) // 2
                if entry[0] < run[middle][0]:
                    high = middle
                else:
                    low = middle + 1
            run = vector_splice(run, low, low, (entry,))
    finally:
        _put(entries, start, run)
    return start + len(run)


def _goes_first(key: Any, rival: Any, is_left: bool, is_backward: bool) -> bool:
    """Whether a merge takes a key of the left or right run before its rival in the other."""
    if is_left:
        return bool(rival < key) is is_backward
    return bool(key < rival) is not is_backward


def _gallop(run: tuple[Any, ...], start: int, rival: Any, is_left: bool, is_backward: bool) -> int:
    """How many entries from `start` on go before a rival. Doubles its stride, then halves it."""
    size = len(run) - start
    low = 0
    high = 0
    while high < size and _goes_first(run[start + high][0], rival, is_left, is_backward):
        low = high + 1
        high = 2 * high + 1
    if high > size:
        high = size
    while low < high:
        middle = (low + high - 1) // 2 if is_backward else (low + high) // 2
        if _goes_first(run[start + middle][0], rival, is_left, is_backward):
            low = middle + 1
        else:
            high = middle
    return low


def _interleave(
    entries: Any, start: int, left: tuple[Any, ...], right: tuple[Any, ...], is_backward: bool, patience: int
) -> int:
    """Merges two runs that lie at `start`. If it goes backward, they are given reversed.

    The very first entry is known to come from one run, and the very last from the other, so neither is
    compared. `patience` is the streak that starts galloping; it adapts, and the new one is returned.
    """
    merged = left[:1] if is_backward else right[:1]
    i = 1 if is_backward else 0
    j = 1 - i
    left_end = len(left) - j
    right_end = len(right) - i
    try:
        while i < left_end and j < right_end:
            left_wins = right_wins = 0
            while left_wins < patience and right_wins < patience:
                if bool(right[j][0] < left[i][0]) is is_backward:
                    merged = vector_push(merged, left[i])
                    i += 1
                    left_wins += 1
                    right_wins = 0
                else:
                    merged = vector_push(merged, right[j])
                    j += 1
                    right_wins += 1
                    left_wins = 0
                if i >= left_end or j >= right_end:
                    return patience
            patience += 1
            left_wins = _STREAK
            while left_wins >= _STREAK or right_wins >= _STREAK:
                if patience > 1:
                    patience -= 1
                left_wins = _gallop(left, i, right[j][0], True, is_backward)
                merged += left[i : i + left_wins]
                i += left_wins
                if i >= left_end:
                    return patience
                merged = vector_push(merged, right[j])
                j += 1
                if j >= right_end:
                    return patience
                right_wins = _gallop(right, j, left[i][0], False, is_backward)
                merged += right[j : j + right_wins]
                j += right_wins
                if j >= right_end:
                    return patience
                merged = vector_push(merged, left[i])
                i += 1
                if i >= left_end:
                    return patience
            patience += 1
        return patience
    finally:
        is_complete = i >= left_end or j >= right_end
        merged += left[i:] + right[j:] if is_complete is is_backward else right[j:] + left[i:]
        _put(entries, start, vector_reverse(merged) if is_backward else merged)


def _merge(entries: Any, start: int, middle: int, stop: int, patience: int) -> int:
    """Merges two neighbouring runs, leaving out the ends that are in place already. Gives the new patience."""
    items = VALUE_OF(entries)
    start += _gallop(items[start:middle], 0, items[middle][0], True, False)
    if start == middle:
        return patience
    stop -= _gallop(vector_reverse(items[middle:stop]), 0, items[middle - 1][0], False, True)
    if stop == middle:
        return patience
    left = items[start:middle]
    right = items[middle:stop]
    if len(left) <= len(right):
        return _interleave(entries, start, left, right, False, patience)
    return _interleave(entries, start, vector_reverse(left), vector_reverse(right), True, patience)


def _power(start: int, middle: int, stop: int, size: int) -> int:
    """How often the whole must be halved until a cut falls between the midpoints of two neighbouring runs."""
    power = 1
    while ((start + middle) << power) // (2 * size) == ((middle + stop) << power) // (2 * size):
        power += 1
    return power


def merge_sort(entries: Any) -> None:
    size = len(VALUE_OF(entries))
    halvings = 0
    while size >> halvings >= 64:
        halvings += 1
    least = -(-size >> halvings)
    patience = _STREAK
    # Where each unmerged run starts, and where the last ends; and the power of each boundary between them.
    bounds: tuple[int, ...] = (0, _make_run(entries, 0, least))
    powers: tuple[int, ...] = ()
    while bounds[-1] < size:
        stop = _make_run(entries, bounds[-1], least)
        power = _power(bounds[-2], bounds[-1], stop, size)
        while len(powers) > 0 and powers[-1] > power:
            patience = _merge(entries, bounds[-3], bounds[-2], bounds[-1], patience)
            bounds = bounds[:-2] + bounds[-1:]
            powers = powers[:-1]
        bounds = vector_push(bounds, stop)
        powers = vector_push(powers, power)
    while len(bounds) > 2:
        cut = len(bounds) - 2
        if cut > 1 and bounds[cut - 1] - bounds[cut - 2] < bounds[cut + 1] - bounds[cut]:
            cut -= 1
        patience = _merge(entries, bounds[cut - 1], bounds[cut], bounds[cut + 1], patience)
        bounds = bounds[:cut] + bounds[cut + 1 :]
