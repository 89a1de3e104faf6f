# outcomes: ["abcabc\n"]
import asyncio

order = []


async def twice(name):
    order.append(name)
    await asyncio.sleep(0)
    order.append(name)


async def main():
    await asyncio.gather(*map(twice, "abc"))
    print("".join(order))


asyncio.run(main())
