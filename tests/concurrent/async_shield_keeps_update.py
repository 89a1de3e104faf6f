# expect: holds
import asyncio

accounts = [1, 0]


async def transfer():
    accounts[0] -= 1
    await asyncio.sleep(0.001)
    accounts[1] += 1


async def main():
    task = asyncio.create_task(transfer())
    try:
        async with asyncio.timeout(5):
            await asyncio.shield(task)
    except TimeoutError:
        await task


asyncio.run(main())
assert sum(accounts) == 1
