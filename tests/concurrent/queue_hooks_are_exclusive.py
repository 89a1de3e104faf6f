# outcomes: ["2 1 2\n", "2 2 1\n"]
"""A subclass's hooks run under the mutex."""

import queue
import threading


class Counting(queue.PriorityQueue):
    count = 0

    def _put(self, item):
        self.count += 1
        super()._put(item)


items = Counting()
for number in (1, 2):
    threading.Thread(target=items.put, args=(number,)).start()
first, second = items.get(), items.get()
print(items.count, first, second)
