import asyncio


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


async def sleeper(name, changed):
    async with changed:
        try:
            print(name, await changed.wait())
        except asyncio.CancelledError:
            print(name, "is cancelled, and has the lock:", changed.locked())


async def arrive(barrier):
    try:
        async with barrier as index:
            return index
    except asyncio.BrokenBarrierError as error:
        return str(error)


async def main():
    changed = asyncio.Condition()
    attempt(changed.notify)
    tasks = [asyncio.create_task(sleeper(name, changed)) for name in "abcde"]
    await asyncio.sleep(0)
    async with changed:
        tasks[0].cancel()
        changed.notify(2)
        await asyncio.sleep(0)
        tasks[1].cancel()
        await asyncio.sleep(0)
        print("notified")
    await asyncio.sleep(0.01)
    async with changed:
        changed.notify_all()
        print(await changed.wait_for(lambda: "already"))
    await asyncio.wait(tasks)
    try:
        await changed.wait()
    except RuntimeError as error:
        print(error)

    attempt(asyncio.Barrier, 0)
    barrier = asyncio.Barrier(3)
    print(await asyncio.gather(*[arrive(barrier) for _ in range(6)]), barrier.parties)
    for action in (barrier.reset, barrier.abort):
        early = asyncio.gather(arrive(barrier), arrive(barrier))
        await asyncio.sleep(0)
        print(barrier.n_waiting, repr(barrier).partition("[")[2])
        await action()
        print(await early, barrier.broken)
    print(await arrive(barrier))


asyncio.run(main())
