import asyncio


async def fail(error):
    await asyncio.sleep(0)
    raise error


async def linger(error=None):
    try:
        await asyncio.sleep(30)
    finally:
        print("a member is cancelled")
        if error:
            raise error


def refuse(group):
    coroutine = linger()
    try:
        group.create_task(coroutine)
    except RuntimeError as error:
        print(error)
        coroutine.close()


async def lingering_group():
    async with asyncio.TaskGroup() as group:
        group.create_task(linger())


async def main():
    group = asyncio.TaskGroup()
    refuse(group)
    async with group:
        tasks = [group.create_task(asyncio.sleep(0, number), name=f"member {number}") for number in range(2)]
        print(group)
    print([(task.get_name(), task.result()) for task in tasks])
    refuse(group)

    try:
        async with asyncio.TaskGroup() as group:
            group.create_task(fail(KeyError(1)))
            group.create_task(linger(ValueError(2)))
            try:
                await asyncio.sleep(30)
            finally:
                refuse(group)
    except* KeyError as errors:
        print(repr(errors), asyncio.current_task().cancelling())
    except* ValueError as errors:
        print(errors.exceptions)

    try:
        async with asyncio.TaskGroup() as group:
            group.create_task(linger())
            await fail(IndexError(3))
    except ExceptionGroup as errors:
        print(errors.exceptions)

    parent = asyncio.create_task(lingering_group())
    await asyncio.sleep(0.01)
    parent.cancel()
    await asyncio.wait([parent])
    print(parent.cancelled())


asyncio.run(main())
