import asyncio
import contextvars
import functools


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


where = contextvars.ContextVar("where", default="nowhere")


async def count(name, times):
    for number in range(times):
        print(name, number, asyncio.current_task().get_name())
        await asyncio.sleep(0)
    return name


async def move(place):
    before = where.get()
    where.set(place)
    await asyncio.sleep(0)
    return before, where.get()


class Yielding:
    def __init__(self, value):
        self.value = value

    def __await__(self):
        yield self.value
        return "resumed"


async def main():
    first = asyncio.create_task(count("a", 3))
    second = asyncio.create_task(count("b", 1), name="named")
    third = asyncio.ensure_future(count("c", 2))
    print(len(asyncio.all_tasks()), asyncio.ensure_future(third) is third, first.get_coro().__name__)
    print(await second, first.done(), await first, len(asyncio.all_tasks()))
    print(await asyncio.Task(count("d", 1)), await asyncio.ensure_future(Yielding(None)))
    attempt(first.set_result, 1)
    attempt(first.set_exception, KeyError)
    attempt(asyncio.create_task, 1)
    attempt(asyncio.ensure_future, 1)
    attempt(asyncio.run, 1)
    for awaitable in (Yielding(5), asyncio.current_task()):
        try:
            await awaitable
        except RuntimeError as error:
            print(str(error).split(":")[0])
    print(await asyncio.gather(move("x"), move("y")), where.get())
    where.set("main")
    print(await asyncio.create_task(move("z")), await asyncio.create_task(move("z"), context=contextvars.Context()))
    return "result"


attempt(asyncio.get_running_loop)
attempt(asyncio.current_task)
attempt(asyncio.run, 1)
print(asyncio.run(main()), where.get())
print([asyncio.iscoroutinefunction(it) for it in (main, functools.partial(move, 1), attempt, print)])
asyncio.run(count("again", 1))
