# expect: exception KeyError
"""An exception that ends a thread is a violation, whoever is told of it."""

import threading

threading.excepthook = lambda args: None
threading.Thread(target={}.pop, args=("key",)).start()
