import asyncio


async def stubborn(name):
    try:
        await asyncio.sleep(30)
    except asyncio.CancelledError as error:
        me = asyncio.current_task()
        print(name, error.args, me.cancelling(), me.uncancel(), me.uncancel(), me.uncancel())
    await asyncio.sleep(0)
    return "survived"


async def tidy(name):
    try:
        await asyncio.Event().wait()
    finally:
        await asyncio.sleep(0)
        print(name, "tidied up")


async def outcome(task):
    try:
        print(await task)
    except asyncio.CancelledError as error:
        print("cancelled", error.args, task.cancelled())


async def cancel_itself():
    asyncio.current_task().cancel("own")
    return 1


async def main():
    unstarted = asyncio.create_task(stubborn("unstarted"))
    print(unstarted.cancel("early"), unstarted.cancelled())
    await outcome(unstarted)
    await outcome(unstarted)

    task = asyncio.create_task(stubborn("twice"))
    await asyncio.sleep(0)
    task.cancel("one")
    task.cancel("two")
    await outcome(task)
    print(task.cancel())
    await outcome(asyncio.create_task(cancel_itself()))

    inner = asyncio.create_task(tidy("inner"))
    outer = asyncio.create_task(outcome(inner))
    await asyncio.sleep(0)
    outer.cancel("passed down")
    await outcome(outer)

    future = asyncio.Future()
    overtaken = asyncio.create_task(outcome(future))
    await asyncio.sleep(0)
    future.set_result("lost")
    overtaken.cancel()
    await overtaken

    inner = asyncio.create_task(asyncio.sleep(0.01, "shielded"))
    front = asyncio.shield(inner)
    front.cancel()
    await outcome(front)
    await outcome(asyncio.shield(inner))
    print(asyncio.shield(inner) is inner)
    inner = asyncio.Future()
    front = asyncio.shield(inner)
    inner.cancel()
    await outcome(front)

    asyncio.create_task(tidy("left over"))
    await asyncio.sleep(0)


asyncio.run(main())
