import asyncio


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


async def take(name, items):
    print(name, await items.get())
    items.task_done()


async def main():
    for kind in (asyncio.Queue, asyncio.LifoQueue, asyncio.PriorityQueue):
        items = kind(3)
        attempt(items.get_nowait)
        attempt(items.task_done)
        for number in (2, 3, 1):
            await items.put(number)
        attempt(items.put_nowait, 4)
        print(items, items.qsize(), items.full(), items.empty(), items.maxsize)
        putters = [asyncio.create_task(items.put(number)) for number in (7, 8, 9)]
        await asyncio.sleep(0)
        print(items, items.get_nowait())
        putters[0].cancel()
        print([await items.get() for _ in range(4)])

    items = asyncio.Queue()
    takers = [asyncio.create_task(take(name, items)) for name in "abcd"]
    await asyncio.sleep(0)
    items.put_nowait(1)
    await take("newcomer", items)
    await asyncio.sleep(0)
    items.put_nowait(2)
    takers[1].cancel()
    await items.join()
    for number in (3, 4):
        await items.put(number)
    await items.join()
    print(items, asyncio.Queue[int])


asyncio.run(main())
