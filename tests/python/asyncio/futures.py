import asyncio


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


async def main():
    loop = asyncio.get_running_loop()
    future = loop.create_future()
    print(future, future.done(), future.get_loop() is loop, asyncio.isfuture(future), asyncio.isfuture(1))
    attempt(future.result)
    attempt(future.exception)
    future.add_done_callback(lambda done: print("first", done.result()))
    future.add_done_callback(print)
    future.add_done_callback(lambda done: print("second"))
    print(future.remove_done_callback(print), future.remove_done_callback(print))
    loop.call_soon(future.set_result, [1])
    print(await future, await future, future, future.cancel(), future.exception())
    attempt(future.set_result, 2)
    future.add_done_callback(lambda done: print("not at once"))
    print("added")

    failed = asyncio.Future()
    attempt(failed.set_exception, StopIteration())
    attempt(failed.set_exception, 1)
    failed.set_exception(KeyError)
    print(failed)
    attempt(failed.result)

    cancelled = asyncio.Future()
    print(cancelled.cancel("why"), cancelled.cancel(), cancelled.cancelled(), cancelled)
    attempt(cancelled.exception)
    try:
        await cancelled
    except asyncio.exceptions.CancelledError as error:
        print(type(error), error.args, isinstance(error, Exception))
    print(asyncio.Future[int], asyncio.TimeoutError is TimeoutError)


asyncio.run(main())
