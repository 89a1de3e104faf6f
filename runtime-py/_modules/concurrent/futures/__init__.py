"""Pools of threads, and futures of what they compute."""

from builtins import TimeoutError

from _modules.concurrent.futures._executor import BrokenExecutor, Executor
from _modules.concurrent.futures._future import CancelledError, Future, InvalidStateError
from _modules.concurrent.futures._watching import ALL_COMPLETED, FIRST_COMPLETED, FIRST_EXCEPTION, as_completed, wait
from _modules.concurrent.futures.thread import ThreadPoolExecutor

__all__ = (
    "ALL_COMPLETED",
    "FIRST_COMPLETED",
    "FIRST_EXCEPTION",
    "BrokenExecutor",
    "CancelledError",
    "Executor",
    "Future",
    "InvalidStateError",
    "ThreadPoolExecutor",
    "TimeoutError",
    "as_completed",
    "wait",
)
