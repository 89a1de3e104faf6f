import threading
from concurrent.futures import BrokenExecutor, Executor, ThreadPoolExecutor, as_completed


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


def name():
    return threading.current_thread().name


attempt(ThreadPoolExecutor, 0)
attempt(ThreadPoolExecutor, initializer=1)
attempt(Executor().submit, print)
with ThreadPoolExecutor(1) as pool:
    print(pool.submit(int, "11", base=2).result(), pool.submit(name).result(), pool._max_workers)
    print(list(pool.map(pow, [2, 3, 4], [2, 2])), threading.active_count())
    attempt(list, pool.map(lambda number: 1 // number, [1, 0]))
    attempt(pool.submit(pool.shutdown).result)
attempt(pool.submit, print)
print(threading.active_count())


def meet():
    barrier.wait()
    return name()


barrier = threading.Barrier(3)
with ThreadPoolExecutor(3, "crew") as pool:
    print(sorted(job.result() for job in as_completed([pool.submit(meet) for _ in range(6)])))


def block():
    started.set()
    return gate.wait()


started, gate = threading.Event(), threading.Event()
pool = ThreadPoolExecutor(1)
jobs = [pool.submit(block) for _ in range(3)]
started.wait()
print(jobs[0].running(), jobs[0].cancel(), jobs[1].cancel())
attempt(next, pool.map(print, ["never"], timeout=0.01))
pool.shutdown(wait=False, cancel_futures=True)
gate.set()
pool.shutdown()
print([job.cancelled() for job in jobs], jobs[0].result())


def count():
    mine.count += 1
    return mine.count


mine = threading.local()
with ThreadPoolExecutor(1, initializer=setattr, initargs=(mine, "count", 10)) as pool:
    print([pool.submit(count).result() for _ in range(3)])
with ThreadPoolExecutor(2, initializer=lambda: 1 / 0) as pool:
    print(isinstance(pool.submit(print).exception(), BrokenExecutor))
    attempt(pool.submit, print)

lock = threading.RLock()
with ThreadPoolExecutor(1) as pool:
    print(
        pool.submit(lock.acquire).result(), lock.acquire(False), pool.submit(lock.release).result(), lock.acquire(False)
    )
