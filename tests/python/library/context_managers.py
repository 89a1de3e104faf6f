import contextlib
import sys
from contextlib import AsyncExitStack, ExitStack, asynccontextmanager, contextmanager, nullcontext, suppress

from attempts import attempt


@contextmanager
def section(name, swallow=(), replace=None):
    """Announces a block."""
    print("enter", name)
    try:
        yield name.upper()
    except swallow:
        print("swallowed in", name)
    finally:
        print("leave", name)
        if replace:
            raise replace


def use(manager, error=None):
    with manager as value:
        if error:
            raise error
        return value


@section("decorated")
def twice():
    return 2


@contextmanager
def yields(times):
    for _ in range(times):
        try:
            yield
        except KeyError:
            pass


class Thing:
    def close(self):
        print("closed")

    async def aclose(self):
        print("closed later")

    def write(self, text):
        sys.__stdout__.write(text.upper())


class Plain(contextlib.AbstractContextManager, contextlib.ContextDecorator):
    def __exit__(self, *details):
        print("exit", details[0])


used = section("once")
attempt(
    lambda: (section.__name__, section.__doc__, use(used)),
    lambda: use(used),
    lambda: use(section("b", KeyError), KeyError()),
    lambda: use(section("c"), KeyError("passes")),
    lambda: use(section("d"), StopIteration("passes")),
    lambda: use(section("e", replace=OSError("instead")), KeyError()),
    lambda: twice() + twice(),
    lambda: use(yields(0)),
    lambda: use(yields(2)),
    lambda: use(yields(2), KeyError()),
    lambda: use(suppress(LookupError), KeyError()),
    lambda: use(suppress(), KeyError()),
    lambda: use(nullcontext(3)),
    lambda: use(contextlib.closing(Thing()), OSError("after closing")),
    Plain()(lambda: 1),
    contextlib.AbstractContextManager,
    lambda: ExitStack().enter_context(1),
    lambda: (isinstance(used, contextlib.AbstractContextManager), isinstance(1, contextlib.AbstractContextManager)),
)
with contextlib.redirect_stdout(Thing()), contextlib.redirect_stderr(sys.stdout):
    print("loud"), print("louder", file=sys.stderr)
print("quiet")

with ExitStack() as stack:
    print(stack.enter_context(section("outer", KeyError)))
    stack.callback(print, "callback", end="!\n")
    stack.push(lambda *details: print("pushed", details[0])), stack.push(Plain())
    raise KeyError
with ExitStack() as stack:
    stack.callback(print, "kept")
    kept = stack.pop_all()
print("before"), kept.close()
try:
    with ExitStack() as stack:
        stack.enter_context(section("x", replace=OSError("third")))
        stack.callback(lambda: 1 / 0)
        raise KeyError("first")
except OSError as error:
    print(repr(error), repr(error.__context__), repr(error.__context__.__context__))


@asynccontextmanager
async def session(name):
    print("open", name)
    try:
        yield name
    except KeyError:
        print("handled")
    finally:
        print("shut", name)


@session("around")
async def inner():
    return "inner"


async def leave(*details):
    print("left", details)


async def main():
    async with session("a") as name, nullcontext(1) as one, contextlib.aclosing(Thing()):
        raise KeyError(name, one)
    print(await inner())
    async with AsyncExitStack() as stack:
        print(await stack.enter_async_context(session("b")), stack.enter_context(section("c")))
        stack.push_async_callback(leave, 1), stack.push_async_exit(leave)
    await stack.aclose()
    async with session("d"):
        raise OSError("escapes")


attempt(lambda: main().send(None))
