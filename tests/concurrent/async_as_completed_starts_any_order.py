# outcomes: ["a\nb\n", "b\na\n"]
import asyncio


async def main():
    for arrival in asyncio.as_completed([asyncio.sleep(0, name) for name in "ab"]):
        print(await arrival)


asyncio.run(main())
