# expect: holds
"""A failed task that something still holds can be asked later."""

import asyncio


async def look_up():
    return {}["key"]


async def main():
    tasks = [asyncio.create_task(look_up()) for _ in range(2)]
    await asyncio.sleep(0.01)
    await asyncio.sleep(0.01)
    errors = await asyncio.gather(*tasks, return_exceptions=True)
    assert [type(error) for error in errors] == [KeyError, KeyError]


asyncio.run(main())
