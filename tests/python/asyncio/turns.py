"""How many turns of the loop each way of waiting takes, which decides who runs first."""

import asyncio


async def after(turns, error=None):
    for _ in range(turns):
        await asyncio.sleep(0)
    if error:
        raise error
    return turns


async def in_group(*coroutines):
    async with asyncio.TaskGroup() as group:
        for coroutine in coroutines:
            group.create_task(coroutine)


async def limited(delay, turns):
    async with asyncio.timeout(delay):
        return await after(turns)


async def in_order(*coroutines):
    return [await arrival for arrival in asyncio.as_completed(coroutines)]


async def waited(**options):
    tasks = [asyncio.create_task(after(turns)) for turns in (1, 3)]
    return [len(part) for part in await asyncio.wait(tasks, **options)]


async def meet(parties):
    barrier = asyncio.Barrier(parties)
    return await asyncio.gather(*[barrier.wait() for _ in range(parties)])


async def measure(name, awaitable):
    turns = []

    def tick():
        turns.append(loop.call_soon(tick))

    loop = asyncio.get_running_loop()
    tick()
    try:
        result = await awaitable
    except Exception as error:
        result = repr(error)
    turns[-1].cancel()
    print(name, len(turns), result)


async def main():
    await measure("task", asyncio.create_task(after(1)))
    await measure("gather", asyncio.gather(after(0), after(2)))
    await measure("gather of nothing", asyncio.gather())
    await measure("failed gather", asyncio.gather(after(1, KeyError()), after(3)))
    await measure("shield", asyncio.shield(after(1)))
    for timeout in (None, 30, 0):
        await measure(f"wait_for {timeout}", asyncio.wait_for(after(2), timeout))
        await measure(f"timeout {timeout}", limited(timeout, 3))
        await measure(f"wait {timeout}", waited(timeout=timeout))
    await measure("first completed", waited(return_when=asyncio.FIRST_COMPLETED))
    await measure("as_completed", in_order(after(4), after(1)))
    await measure("group", in_group(after(1), after(2)))
    await measure("failed group", in_group(after(1, KeyError()), after(9)))
    await measure("barrier", meet(3))


asyncio.run(main())
