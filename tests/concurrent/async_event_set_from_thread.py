# expect: deadlock
"""Setting an event from another thread does not wake a loop that sleeps."""

import asyncio
import threading


async def main():
    done = asyncio.Event()
    threading.Thread(target=done.set).start()
    await done.wait()


asyncio.run(main())
