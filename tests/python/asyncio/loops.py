import asyncio
import sys


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


loop = asyncio.get_event_loop()
print(
    loop is asyncio.get_event_loop(), loop.is_running(), loop.is_closed(), isinstance(loop, asyncio.AbstractEventLoop)
)
loop.set_exception_handler(lambda _, context: print("handled", repr(context["exception"])))
loop.call_later(0.2, loop.stop)
loop.call_later(0.1, print, "later")
timer = loop.call_at(loop.time() + 0.05, print, "at")
loop.call_later(0, print, "no delay")
loop.call_soon(print, "soon")
loop.call_soon(lambda: 1 / 0)
loop.call_soon(attempt, loop.run_forever)
loop.call_soon(attempt, loop.close)
for handle in (loop.call_soon(print, "never"), loop.call_later(0.01, print, "never")):
    handle.cancel()
    print(type(handle).__name__, handle.cancelled())
print(timer.when() > loop.time() - 10)
loop.run_forever()

print(loop.run_until_complete(asyncio.sleep(0, "complete")))
loop.call_soon(loop.stop)
attempt(loop.run_until_complete, loop.create_future())
loop.set_task_factory(lambda loop, coroutine: asyncio.Task(coroutine, loop=loop, name="made"))
task = loop.create_task(asyncio.sleep(0))
print(loop.run_until_complete(task), task.get_name())
attempt(loop.set_task_factory, 1)
attempt(loop.set_exception_handler, 1)
attempt(asyncio.set_event_loop, 1)
loop.close()
attempt(loop.call_soon, print)
attempt(loop.run_forever)


async def spin():
    sleeper = asyncio.create_task(asyncio.sleep(0.01, "a spinning task lets time pass"))
    while not sleeper.done():
        await asyncio.sleep(0)
    return sleeper.result()


with asyncio.Runner() as runner:
    print(runner.run(spin()), runner.run(asyncio.sleep(0, "again")), runner.get_loop().is_closed())
attempt(runner.get_loop)
attempt(asyncio.get_event_loop)


async def leave():
    sys.exit(4)


async def main():
    asyncio.create_task(leave())
    try:
        await asyncio.sleep(30)
    finally:
        print("cancelled on the way out")


attempt(asyncio.run, main())
