# expect: exception KeyError
"""The program never ends, but no one can ask the failed task any more."""

import asyncio


async def handle():
    await asyncio.sleep(0.01)
    return {}["key"]


async def serve():
    asyncio.create_task(handle())
    while True:
        await asyncio.sleep(1)


asyncio.run(serve())
