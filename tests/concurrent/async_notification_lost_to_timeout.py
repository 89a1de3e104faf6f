# expect: deadlock
"""A waiter that is notified and cancelled in the same turn takes the notification with it."""

import asyncio


async def take(changed, items, patience):
    try:
        async with asyncio.timeout(patience), changed:
            await changed.wait_for(lambda: items)
            items.pop()
            served.set()
    except TimeoutError:
        pass


async def main():
    changed, items = asyncio.Condition(), []
    takers = [asyncio.create_task(take(changed, items, patience)) for patience in (0.002, None)]
    await asyncio.sleep(0.001)
    async with changed:
        items.append("item")
        changed.notify()
    await served.wait()
    takers[1].cancel()


served = asyncio.Event()
asyncio.run(main())
