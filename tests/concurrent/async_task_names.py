# outcomes: ["Task-1 Task-3\n"]
import asyncio


async def main():
    await asyncio.create_task(asyncio.sleep(0))
    print(asyncio.current_task().get_name(), asyncio.create_task(asyncio.sleep(0)).get_name())


asyncio.run(main())
