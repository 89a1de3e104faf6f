# expect: holds
"""Endlessly many tasks are finitely many states."""

import asyncio


async def main():
    messages = asyncio.Queue()
    asyncio.get_running_loop().call_later(0.03, messages.put_nowait, "hello")
    while True:
        try:
            return await asyncio.wait_for(messages.get(), 0.01)
        except TimeoutError:
            pass


assert asyncio.run(main()) == "hello"
