import functools
import inspect
import os.path
import types


def plain():
    pass


def generator():
    yield


@types.coroutine
def old_coroutine():
    yield


async def coroutine():
    pass


async def asynchronous():
    yield


class Waiter:
    async def method(self):
        pass

    def __await__(self):
        yield


started = coroutine()
functions = [plain, generator, coroutine, asynchronous, functools.partial(coroutine), Waiter().method, len]
others = [generator(), old_coroutine(), started, asynchronous(), Waiter(), Waiter, os, 1]
kinds = "generatorfunction coroutinefunction asyncgenfunction generator coroutine asyncgen awaitable class module"
for kind in [*kinds.split(), "function", "method"]:
    print(kind, [int(getattr(inspect, "is" + kind)(it)) for it in functions + others])
started.close()
print(os.getpid() == os.getpid() > 0, os.cpu_count() >= 1)
