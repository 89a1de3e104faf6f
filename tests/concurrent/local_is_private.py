# expect: holds
import threading

request = threading.local()


def handle(number):
    assert not hasattr(request, "number")
    request.number = number
    assert request.number == number


for number in range(2):
    threading.Thread(target=handle, args=(number,)).start()
handle(2)
