# outcomes: ["reply\n"]
import asyncio
import threading

loop = asyncio.new_event_loop()
thread = threading.Thread(target=loop.run_forever)
thread.start()
print(asyncio.run_coroutine_threadsafe(asyncio.sleep(0.001, "reply"), loop).result())
loop.call_soon_threadsafe(loop.stop)
thread.join()
loop.close()
