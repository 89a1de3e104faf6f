"""Helpers for the `with` statement."""

from _modules.contextlib._generators import AsyncContextDecorator, ContextDecorator, asynccontextmanager, contextmanager
from _modules.contextlib._managers import (
    AbstractAsyncContextManager,
    AbstractContextManager,
    aclosing,
    closing,
    nullcontext,
    redirect_stderr,
    redirect_stdout,
    suppress,
)
from _modules.contextlib._stacks import AsyncExitStack, ExitStack

__all__ = (
    "AbstractAsyncContextManager",
    "AbstractContextManager",
    "AsyncContextDecorator",
    "AsyncExitStack",
    "ContextDecorator",
    "ExitStack",
    "aclosing",
    "asynccontextmanager",
    "closing",
    "contextmanager",
    "nullcontext",
    "redirect_stderr",
    "redirect_stdout",
    "suppress",
)
