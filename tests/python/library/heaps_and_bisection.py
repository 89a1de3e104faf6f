import bisect
import heapq

from attempts import attempt

heap = []
for number in [5, 9, 1, 7, 3, 3, 8, 0, 6]:
    heapq.heappush(heap, number)
print(heap)
print(heapq.heappop(heap), heap, heapq.heapreplace(heap, 4), heap)
print(heapq.heappushpop(heap, 0), heapq.heappushpop(heap, 10), heap, heapq.heappushpop([], 1))
print([heapq.heappop(heap) for _ in range(len(heap))])
tied = [2, 1.0, True, 1, 2.0, 0, 0.0, False, 1, 2]
heapq.heapify(tied)
print(tied, [heapq.heappop(tied) for _ in range(10)])
print(
    list(heapq.merge([1, 4], [], [1.0, 2, 9], [3])), list(heapq.merge(["ccc", "a"], ["dd", "b"], key=len, reverse=True))
)
words = ["pear", "fig", "plum", "apple", "kiwi"]
print(
    heapq.nsmallest(2, words),
    heapq.nlargest(3, words, key=len),
    heapq.nlargest(0, words),
    heapq.nsmallest(9, iter(words), len),
)
attempt(
    lambda: heapq.heappop([]),
    lambda: heapq.heapreplace([], 1),
    lambda: heapq.heappush((), 1),
    lambda: heapq.heapify(None),
    lambda: heapq.heappush([(1, {})], (1, {"a": 1})),
)

row = [1, 2, 2, 2, 5]
print([(bisect.bisect_left(row, x), bisect.bisect(row, x)) for x in (0, 2, 3, 6)])
print(
    bisect.bisect_right(row, 2, 0, 2),
    bisect.bisect_left(row, 2, lo=3),
    bisect.bisect_left(row, -2, key=lambda x: x - 4),
)
bisect.insort(row, 2.0), bisect.insort_left(row, 5.0), bisect.insort_right(row, -9, key=abs)
print(row)
attempt(
    lambda: bisect.bisect(row, 1, -1),
    lambda: bisect.bisect(row, "a"),
    lambda: bisect.bisect(5, 1),
    lambda: bisect.bisect(row, 1, 0, "a"),
)


class Number(int):
    """Only a call of `__lt__` can compare these, so their heaps take the long way."""


plain, boxed = [], []
for step in range(120):
    for heap, kind in ((plain, int), (boxed, Number)):
        if step % 4 == 3:
            heapq.heappop(heap)
        else:
            heapq.heappush(heap, (kind(step * 37 % 11), step % 3))
print(plain == boxed, plain[:12])
