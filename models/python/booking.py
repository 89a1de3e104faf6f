"""asyncio has races too: the last seat can be sold again while the first payment is awaited."""

import asyncio

free_seats = ["12A"]
tickets: dict[str, str] = {}


async def pay() -> None:
    await asyncio.sleep(0.01)


async def book(passenger: str, arrival: float) -> None:
    await asyncio.sleep(arrival)
    if free_seats:
        await pay()
        tickets[passenger] = free_seats.pop()


async def main() -> None:
    await asyncio.gather(book("early", 0), book("late", 1))
    assert len(tickets) == 1


asyncio.run(main())
