import threading
import time


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


def arrive(barrier, results, rounds=1):
    for _ in range(rounds):
        try:
            results.append(barrier.wait())
        except Exception as error:
            results.append(type(error).__name__)


def meet(barrier, count, rounds=1, then=None):
    results = []
    threads = [threading.Thread(target=arrive, args=(barrier, results, rounds)) for _ in range(count)]
    for thread in threads:
        thread.start()
    if then:
        while barrier.n_waiting < count:
            time.sleep(0.01)
        print(repr(barrier).split(": ")[1])
        then()
    for thread in threads:
        thread.join()
    print(sorted(results), barrier.broken, barrier.n_waiting)


barrier = threading.Barrier(3, action=lambda: print("action"))
print(barrier.parties, barrier.n_waiting, barrier.broken)
meet(barrier, 3, rounds=2)
meet(barrier, 2, then=barrier.reset)
meet(barrier, 2, then=barrier.abort)
attempt(barrier.wait)
barrier.reset()
meet(barrier, 3)
meet(threading.Barrier(2, action=lambda: 1 / 0), 2)
meet(threading.Barrier(3, timeout=0.01), 2)
attempt(threading.Barrier(2).wait, 0.01)
print(threading.Barrier(1).wait(), issubclass(threading.BrokenBarrierError, RuntimeError))
