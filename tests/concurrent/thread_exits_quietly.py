# expect: holds
"""`SystemExit` ends a thread normally, whatever its status."""

import sys
import threading

threading.Thread(target=sys.exit, args=(3,)).start()
