"""Peterson's mutual exclusion for two threads. properties/peterson-python.props says what it promises."""

import threading

wants = [False, False]
inside = [False, False]
turn = 0


def compete(me: int) -> None:
    global turn
    other = 1 - me
    while True:
        wants[me] = True
        turn = other
        while wants[other] and turn == other:
            pass
        inside[me] = True
        inside[me] = False
        wants[me] = False


threading.Thread(target=compete, args=(1,), name="second").start()
compete(0)
