# expect: holds
import asyncio


async def work(jobs, results):
    while True:
        job = await jobs.get()
        await asyncio.sleep(0.001)
        results.append(job)
        jobs.task_done()


async def main():
    jobs, results = asyncio.Queue(1), []
    workers = [asyncio.create_task(work(jobs, results)) for _ in range(2)]
    for job in range(3):
        await jobs.put(job)
    await jobs.join()
    for worker in workers:
        worker.cancel()
    assert sorted(results) == [0, 1, 2]


asyncio.run(main())
