# expect: holds
import asyncio
import threading


async def main():
    done = asyncio.Event()
    threading.Thread(target=asyncio.get_running_loop().call_soon_threadsafe, args=(done.set,)).start()
    await done.wait()


asyncio.run(main())
