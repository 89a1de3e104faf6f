# expect: deadlock
"""A request that comes between the work and `clear` is lost."""

import threading

wanted, served, requests = threading.Event(), threading.Semaphore(0), []


def serve():
    while True:
        wanted.wait()
        while requests:
            requests.pop()
            served.release()
        wanted.clear()


threading.Thread(target=serve, daemon=True).start()
for request in range(2):
    requests.append(request)
    wanted.set()
    served.acquire()
