# expect: exception RuntimeError
"""A thread is published before it is started."""

import threading

workers = []


def launch():
    workers.append(threading.Thread(target=int))
    workers[0].start()


threading.Thread(target=launch).start()
for worker in workers:
    worker.join()
