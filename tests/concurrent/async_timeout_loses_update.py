# expect: assertion
"""A timeout strikes between the two halves of a transfer."""

import asyncio
import contextlib

accounts = [1, 0]


async def transfer():
    accounts[0] -= 1
    await asyncio.sleep(0.001)
    accounts[1] += 1


async def main():
    with contextlib.suppress(TimeoutError):
        async with asyncio.timeout(5):
            await transfer()


asyncio.run(main())
assert sum(accounts) == 1
