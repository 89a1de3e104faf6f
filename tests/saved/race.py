# Its saved counterexample must replay in every release. Neither file may change.
import random
import threading

total = 0


def add(amount):
    global total
    print("adding", amount)
    total += amount


bonus = random.randint(1, 3)
helper = threading.Thread(target=add, args=(bonus,))
helper.start()
add(10)
helper.join()
assert total != 3, f"total is {total}"
