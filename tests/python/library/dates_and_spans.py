import copy
import time
from datetime import UTC, date, datetime, timedelta, timezone

from attempts import attempt

span = timedelta(days=1, hours=2, milliseconds=3.5)
second = timedelta(seconds=1)
east = timezone(timedelta(hours=5, minutes=30))
west = timezone(timedelta(hours=-8), "PST")
leap = date(2024, 2, 29)
noon = datetime(2024, 2, 29, 12, 0, 5, 60)
aware = noon.replace(tzinfo=east)


class Stamp(datetime):
    pass


attempt(
    lambda: (span, -span, abs(-span), timedelta(), bool(timedelta()), span.total_seconds()),
    lambda: [str(it) for it in (span, -span, second, timedelta(), timedelta(days=2, hours=10))],
    lambda: [timedelta(microseconds=it / 2).microseconds for it in range(-3, 6)],
    lambda: [timedelta(seconds=it) for it in (0.1, 2.5e-6, -1.75, True)],
    lambda: (span + second, span - second, span * 2, 0.3 * span, span / 7, span / -2.5, span / second),
    lambda: (span // 7, span // second, span % second, divmod(span, second), sum([span, span], timedelta())),
    lambda: (span < second, span >= second, span == 1, second == timedelta(milliseconds=1000), len({span, +span})),
    lambda: timedelta("1"),
    lambda: timedelta(days=10**9),
    lambda: span + 1,
    lambda: span < 1,
    lambda: span / 0,
    lambda: (UTC, timezone.utc is UTC, timezone(timedelta()) is UTC, east, west, str(east), str(west), str(UTC)),
    lambda: (east.utcoffset(None), east.tzname(None), east.dst(None), east == west),
    lambda: timezone(timedelta(days=1)),
    lambda: timezone(1),
    lambda: (leap, str(leap), leap.weekday(), leap.isoweekday(), leap.toordinal(), date.fromordinal(1), leap.ctime()),
    lambda: (leap + span, span + leap, leap - span, leap - date(1969, 12, 31), leap.replace(day=1), leap.timetuple()),
    lambda: (leap < date(2024, 3, 1), leap == noon, noon == leap, leap != noon, len({leap, noon.date()})),
    lambda: (date(2023, 12, 31), date(2000, 2, 29), date(9999, 12, 31), date(1, 1, 1) + span),
    lambda: date(1900, 2, 29),
    lambda: date(2024, 13, 1),
    lambda: date(0, 1, 1),
    lambda: date(2024.0, 1, 1),
    lambda: date(9999, 12, 31) + span,
    lambda: leap < noon,
    lambda: leap - noon,
    lambda: (noon, aware, datetime(2024, 1, 2), datetime(2024, 1, 2, 3, 4, 5), str(noon), str(aware)),
    lambda: [aware.isoformat(timespec=it) for it in ("hours", "minutes", "seconds", "milliseconds")],
    lambda: (f"{noon:%H:%M:%S.%f %%f}", f"{leap}", aware.strftime("%F %z %Z"), noon.strftime("[%z%Z]"), noon.ctime()),
    lambda: (noon + span, span + noon, noon - span, noon - datetime(2023, 1, 1), aware - noon.replace(tzinfo=UTC)),
    lambda: (aware.timestamp(), aware.astimezone(west), aware.utcoffset(), aware.tzname(), noon.utcoffset()),
    lambda: (datetime.fromtimestamp(1e9 + 0.25, east), datetime.utcfromtimestamp(-0.5)),
    lambda: (aware == noon, aware == aware.astimezone(UTC), len({aware, aware.astimezone(UTC)}), noon <= noon + second),
    lambda: (copy.deepcopy(aware) == aware, Stamp(2024, 1, 1) + second, isinstance(noon, date)),
    lambda: aware < noon,
    lambda: aware - noon,
    lambda: datetime(2024, 1, 1, 24),
    lambda: datetime(2024, 1, 1, tzinfo=1),
    lambda: noon.isoformat(timespec="days"),
)
before = datetime.now(UTC)
time.sleep(0.01)
print(datetime.now(UTC) - before >= timedelta(milliseconds=10), date.today() <= datetime.now().date())
