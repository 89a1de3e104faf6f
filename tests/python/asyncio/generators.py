import asyncio


async def numbers(name):
    try:
        for number in range(3):
            await asyncio.sleep(0)
            yield number
    finally:
        await asyncio.sleep(0)
        print(name, "is closed")


async def main():
    global kept
    print([number async for number in numbers("the exhausted one")])
    async for _ in numbers("the abandoned one"):
        break
    await asyncio.sleep(0.01)
    kept = numbers("the kept one")
    print(await anext(kept))


asyncio.run(main())
print("done")
