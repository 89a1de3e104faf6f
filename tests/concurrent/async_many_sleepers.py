# expect: holds
"""Sleepers have a state for each set that has woken, not for each order."""

import asyncio


async def main():
    assert await asyncio.gather(*[asyncio.sleep(0.001, number) for number in range(7)]) == list(range(7))


asyncio.run(main())
