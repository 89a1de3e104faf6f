# expect: deadlock
import asyncio


async def both(first, second, delay):
    await asyncio.sleep(delay)
    async with first:
        await asyncio.sleep(0)
        async with second:
            pass


async def main():
    left, right = asyncio.Lock(), asyncio.Lock()
    await asyncio.gather(both(left, right, 0.01), both(right, left, 0.02))


asyncio.run(main())
