# outcomes: ["a\n"]
# options: --time ordered
import queue
import threading
import time

jobs = queue.Queue()


def serve(name):
    jobs.get()
    print(name)
    jobs.task_done()


for name in "ab":
    threading.Thread(target=serve, args=(name,), daemon=True).start()
    time.sleep(0.1)
jobs.put("job")
jobs.join()
