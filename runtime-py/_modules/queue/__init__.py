"""Queues that pass items between threads."""

from _modules.queue._errors import Empty, Full
from _modules.queue._queue import LifoQueue, PriorityQueue, Queue
from _modules.queue._simple import SimpleQueue

__all__ = ("Empty", "Full", "LifoQueue", "PriorityQueue", "Queue", "SimpleQueue")
