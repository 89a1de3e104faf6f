# outcomes: ["b\na\nc\n"]
# options: --time ordered
import threading
import time


def say(word, *delays):
    for delay in delays:
        time.sleep(delay)
    print(word)


threading.Thread(target=say, args=("a", 0.1, 0.1)).start()
threading.Thread(target=say, args=("b", 0.15)).start()
say("c", 0.25)
