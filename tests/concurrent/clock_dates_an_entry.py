# expect: assertion
"""An entry that was fresh when it was tested has expired when it is used."""

import threading
import time
from datetime import datetime, timedelta

expiry = datetime.now() + timedelta(milliseconds=20)


def use():
    if datetime.now() < expiry:
        assert datetime.now() < expiry


threading.Thread(target=use).start()
time.sleep(0.05)
