"""Peterson's algorithm with its two writes in the wrong order, so that both threads can get inside."""

import threading

wants = [False, False]
inside = [False, False]
turn = 0


def compete(me: int) -> None:
    global turn
    other = 1 - me
    while True:
        turn = other
        wants[me] = True
        while wants[other] and turn == other:
            pass
        inside[me] = True
        inside[me] = False
        wants[me] = False


threading.Thread(target=compete, args=(1,), name="second").start()
compete(0)
