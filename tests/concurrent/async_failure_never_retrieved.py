# expect: exception KeyError
import asyncio


async def look_up():
    return {}["key"]


async def main():
    asyncio.create_task(look_up())
    await asyncio.sleep(0)


asyncio.run(main())
