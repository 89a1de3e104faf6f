"""Peterson's algorithm without a turn: the second thread always gives way, and so can starve."""

import threading

wants = [False, False]
inside = [False, False]


def compete(me: int) -> None:
    other = 1 - me
    while True:
        wants[me] = True
        while wants[other]:
            if me == 1:
                wants[me] = False
                while wants[other]:
                    pass
                wants[me] = True
        inside[me] = True
        inside[me] = False
        wants[me] = False


threading.Thread(target=compete, args=(1,), name="second").start()
compete(0)
