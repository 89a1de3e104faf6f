import asyncio


async def fail(error, delay=0):
    await asyncio.sleep(delay)
    raise error


async def outcome(awaitable):
    try:
        print(await awaitable)
    except BaseException as error:
        print(repr(error), type(error.__cause__).__name__)


async def defiant():
    try:
        await asyncio.sleep(30)
    except asyncio.CancelledError:
        return "defied"


async def main():
    same = asyncio.sleep(0, "same")
    await outcome(asyncio.gather(asyncio.sleep(0.02, "slow"), same, same))
    cancelled = asyncio.Future()
    cancelled.cancel()
    await outcome(asyncio.gather(fail(KeyError(1)), cancelled, asyncio.sleep(0), return_exceptions=True))
    await outcome(asyncio.gather(cancelled, asyncio.sleep(0)))
    for keeps_errors in (False, True):
        whole = asyncio.gather(asyncio.sleep(30), defiant(), return_exceptions=keeps_errors)
        await asyncio.sleep(0)
        print(whole.cancel("enough"))
        await outcome(whole)
        print(whole.cancelled(), whole.cancel())
    try:
        asyncio.gather([])
    except TypeError as error:
        print(error)

    await outcome(asyncio.wait_for(asyncio.sleep(0.01, "in time"), 30))
    await outcome(asyncio.wait_for(asyncio.sleep(30), 0.01))
    await outcome(asyncio.wait_for(fail(KeyError(2)), 30))
    await outcome(asyncio.wait_for(defiant(), 0.01))
    inner = asyncio.create_task(asyncio.sleep(float("inf")))
    waiter = asyncio.create_task(asyncio.wait_for(inner, 30))
    await asyncio.sleep(0)
    waiter.cancel()
    await outcome(waiter)
    print(inner.cancelled())

    tasks = [asyncio.create_task(it) for it in (asyncio.sleep(0), fail(KeyError(3), 0.1), asyncio.sleep(30))]
    for options in (
        {"return_when": asyncio.FIRST_COMPLETED},
        {"return_when": asyncio.FIRST_EXCEPTION},
        {"timeout": 0.01},
    ):
        done, pending = await asyncio.wait(tasks, **options)
        print([task in done for task in tasks], len(pending))
    await outcome(asyncio.wait([]))
    await outcome(asyncio.wait(tasks[0]))
    await outcome(asyncio.wait(tasks, return_when="SOON"))
    unstarted = defiant()
    await outcome(asyncio.wait([unstarted]))
    unstarted.close()

    racers = [asyncio.sleep(0.2, "second"), asyncio.sleep(0.01, "first"), tasks[2], tasks[0]]
    for arrival in asyncio.as_completed(racers, timeout=0.4):
        await outcome(arrival)


asyncio.run(main())
