import asyncio
import contextvars
import threading
from concurrent.futures import Future, ThreadPoolExecutor


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


user = contextvars.ContextVar("user", default="nobody")


def describe(*args, **kwargs):
    return threading.current_thread().name.split("_")[0], user.get(), args, kwargs


def call_in(loop):
    attempt(asyncio.get_event_loop)
    attempt(asyncio.run_coroutine_threadsafe, 1, loop)
    attempt(asyncio.run_coroutine_threadsafe(asyncio.sleep(0.01, "from the loop"), loop).result)
    attempt(asyncio.run_coroutine_threadsafe(asyncio.sleep("long"), loop).result)
    endless = asyncio.run_coroutine_threadsafe(asyncio.sleep(30), loop)
    attempt(endless.result, 0.01)
    print(endless.cancel())


async def main():
    loop = asyncio.get_running_loop()
    user.set("ann")
    print(await asyncio.to_thread(describe, 1, key=2), await loop.run_in_executor(None, describe))
    with ThreadPoolExecutor(1, "own") as pool:
        print(await loop.run_in_executor(pool, describe, 3))
    try:
        await asyncio.to_thread(int, "x")
    except ValueError as error:
        print(error)

    done = asyncio.Event()
    threading.Thread(target=lambda: (call_in(loop), loop.call_soon_threadsafe(done.set)), name="caller").start()
    await done.wait()

    foreign = Future()
    asyncio.wrap_future(foreign).cancel()
    await asyncio.sleep(0.01)
    print(foreign.cancelled(), len(asyncio.all_tasks()))


asyncio.run(main())
