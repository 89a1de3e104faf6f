# expect: deadlock
"""The loop's own thread blocks on a result that only the loop can produce."""

import asyncio


async def main():
    asyncio.run_coroutine_threadsafe(asyncio.sleep(0), asyncio.get_running_loop()).result()


asyncio.run(main())
