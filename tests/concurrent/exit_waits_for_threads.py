# outcomes: ["main\nthread\nat exit\n", "thread\nmain\nat exit\n"]
import atexit
import threading

atexit.register(print, "at exit")
threading.Thread(target=print, args=("thread",)).start()
print("main")
