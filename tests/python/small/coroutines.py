import asyncio

pause = asyncio.sleep(0)
print(pause.send(None))
pause.close()
