import sys
import threading


def finish(target):
    thread = threading.Thread(target=target, name="doomed")
    thread.start()
    thread.join()


def hook(args):
    print(args.exc_type.__name__, args.exc_value, args.exc_traceback is not None, args.thread.name)


finish(lambda: 1 / 0)
finish(sys.exit)
threading.excepthook = hook
finish(lambda: {}["key"])
finish(lambda: sys.exit(3))
threading.excepthook = lambda args: 1 / 0
finish(lambda: {}["key"])
threading.excepthook = threading.__excepthook__
finish(lambda: 1 / 0)
print("the program goes on")
