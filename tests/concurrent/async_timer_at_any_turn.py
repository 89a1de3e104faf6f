# outcomes: ["01T\n", "0T1\n"]
"""A timer may fire between any two turns of a busy task."""

import asyncio

order = []


async def main():
    fired = asyncio.Event()
    asyncio.get_running_loop().call_later(0.001, lambda: (order.append("T"), fired.set()))
    for digit in "01":
        await asyncio.sleep(0)
        order.append(digit)
    await fired.wait()
    print("".join(order))


asyncio.run(main())
