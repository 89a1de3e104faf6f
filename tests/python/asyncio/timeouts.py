import asyncio


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


async def main():
    loop = asyncio.get_running_loop()
    try:
        async with asyncio.timeout(0.01) as limit:
            print(limit.expired(), limit.when() - loop.time() <= 0.01)
            await asyncio.sleep(30)
    except TimeoutError as error:
        print(limit, limit.expired(), type(error.__cause__).__name__, asyncio.current_task().cancelling())
    attempt(limit.reschedule, None)
    attempt(asyncio.timeout(1).reschedule, None)

    async with asyncio.timeout(0.05) as limit:
        limit.reschedule(None)
        print(limit)
        await asyncio.sleep(0.1)
    print(limit, limit.when())

    try:
        async with asyncio.timeout(None) as outer:
            outer.reschedule(loop.time() + 0.01)
            try:
                async with asyncio.timeout_at(loop.time() + 30) as inner:
                    await asyncio.sleep(30)
            except TimeoutError:
                print("the inner block does not take it")
    except TimeoutError:
        print(outer.expired(), inner.expired())
    try:
        async with outer:
            pass
    except RuntimeError as error:
        print(error)

    asyncio.current_task().cancel()
    try:
        async with asyncio.timeout(30):
            await asyncio.sleep(30)
    except asyncio.CancelledError:
        print("a cancellation stays one")


asyncio.run(main())
