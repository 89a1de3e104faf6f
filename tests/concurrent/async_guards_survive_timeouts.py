# expect: holds
"""Wherever a timeout strikes, a lock or semaphore stays exclusive, and ends up free."""

import asyncio

inside = []


async def visit(guard, patience):
    try:
        async with asyncio.timeout(patience), guard:
            inside.append(0)
            try:
                await asyncio.sleep(0)
                assert len(inside) == 1
            finally:
                inside.pop()
    except TimeoutError:
        pass


async def main():
    for guard in (asyncio.Lock(), asyncio.Semaphore()):
        await asyncio.gather(visit(guard, 1), visit(guard, 1), visit(guard, None))
        assert not guard.locked()


asyncio.run(main())
