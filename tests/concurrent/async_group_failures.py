# outcomes: ["a\n", "a b\n", "b\n", "b a\n"]
"""A second member fails too only if it runs before the first failure cancels it."""

import asyncio


async def fail(name):
    await asyncio.sleep(0.001)
    raise KeyError(name)


async def main():
    try:
        async with asyncio.TaskGroup() as group:
            for name in "ab":
                group.create_task(fail(name))
    except* KeyError as errors:
        print(*[error.args[0] for error in errors.exceptions])


asyncio.run(main())
