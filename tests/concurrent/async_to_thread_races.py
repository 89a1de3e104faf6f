# outcomes: ["1\n", "2\n"]
import asyncio

total = 0


def add():
    global total
    total += 1


async def main():
    await asyncio.gather(asyncio.to_thread(add), asyncio.to_thread(add))
    print(total)


asyncio.run(main())
