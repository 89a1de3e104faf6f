# outcomes: ["1\n", "2\n"]
import threading

permits, inside, counts = threading.Semaphore(2), [], []


def visit():
    with permits:
        inside.append(0)
        counts.append(len(inside))
        inside.pop()


threads = [threading.Thread(target=visit) for _ in range(3)]
for thread in threads:
    thread.start()
for thread in threads:
    thread.join()
print(max(counts))
