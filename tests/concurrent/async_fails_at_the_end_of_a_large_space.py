# expect: assertion
# options: --max-states 1000
"""Every behaviour fails its last line, which a search by levels would reach last."""

import asyncio

log = []


async def work(name):
    for _ in range(3):
        await asyncio.sleep(0.1)
        log.append(name)


async def main():
    await asyncio.gather(*map(work, "abcd"))
    assert len(log) == 11


asyncio.run(main())
