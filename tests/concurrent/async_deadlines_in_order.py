# outcomes: ["b\na\ntimed out\n"]
# options: --time ordered
import asyncio


async def say(word, *delays):
    for delay in delays:
        await asyncio.sleep(delay)
    print(word)


async def main():
    try:
        await asyncio.wait_for(asyncio.gather(say("a", 0.1, 0.1), say("b", 0.15), say("c", 0.2, 0.2)), 0.3)
    except TimeoutError:
        print("timed out")


asyncio.run(main())
