import asyncio


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


def status(obj):
    return repr(obj).partition("[")[2]


async def visit(name, guard):
    async with guard:
        print(name, "in", status(guard))
        await asyncio.sleep(0)
    print(name, "out")


async def line_up(guard, cancelled):
    """Cancels some who wait, just before and just after a release."""
    await guard.acquire()
    tasks = [asyncio.create_task(visit(name, guard)) for name in "abcde"]
    await asyncio.sleep(0)
    tasks[cancelled[0]].cancel()
    guard.release()
    tasks[cancelled[1]].cancel()
    await visit("newcomer", guard)
    await asyncio.wait(tasks)
    print(guard.locked())


async def main():
    for cancelled in ((0, 1), (2, 0), (3, 2)):
        for guard in (asyncio.Lock(), asyncio.Semaphore(), asyncio.BoundedSemaphore(2)):
            await line_up(guard, cancelled)
    attempt(asyncio.Lock().release)
    attempt(asyncio.BoundedSemaphore().release)
    attempt(asyncio.Semaphore, -1)

    event = asyncio.Event()
    waiters = asyncio.gather(event.wait(), event.wait())
    await asyncio.sleep(0)
    print(status(event))
    event.set()
    event.clear()
    print(await waiters, event.is_set(), event.set(), await event.wait())


async def contend():
    await asyncio.gather(visit("first", shared), visit("second", shared))


asyncio.run(main())
shared = asyncio.Lock()
asyncio.run(contend())
try:
    asyncio.run(contend())
except RuntimeError as error:
    print(str(error).partition("> ")[2])
