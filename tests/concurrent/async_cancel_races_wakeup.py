# outcomes: ["cancelled marker\n", "marker cancelled\n", "woken marker\n"]
"""A sleeper whose timer has fired keeps its place in the queue, even if it is cancelled before it runs."""

import asyncio

order = []


async def sleeper():
    try:
        await asyncio.sleep(0.001)
        order.append("woken")
    except asyncio.CancelledError:
        order.append("cancelled")


async def main():
    task = asyncio.create_task(sleeper())
    for _ in range(4):
        await asyncio.sleep(0)
    asyncio.get_running_loop().call_soon(order.append, "marker")
    task.cancel()
    await asyncio.wait([task])
    print(*order)


asyncio.run(main())
