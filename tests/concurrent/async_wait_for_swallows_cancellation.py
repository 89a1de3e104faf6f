# expect: deadlock
"""`wait_for` drops a cancellation that comes just as its task ends, so the poller never stops."""

import asyncio


async def poll():
    await asyncio.wait_for(asyncio.sleep(0.001), float("inf"))
    await asyncio.Event().wait()


async def main():
    poller = asyncio.create_task(poll())
    await asyncio.sleep(0.001)
    poller.cancel()
    await asyncio.wait([poller])


asyncio.run(main())
