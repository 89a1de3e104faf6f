import threading
import time


def attempt(action, *args, **kwargs):
    try:
        print(action(*args, **kwargs))
    except BaseException as error:
        print(type(error).__name__, error)


for read in (time.time, time.monotonic, time.perf_counter):
    start = read()
    time.sleep(0.02)
    print(type(start).__name__, 0.02 <= read() - start < 10)
for read in (time.time_ns, time.monotonic_ns, time.perf_counter_ns):
    start = read()
    threading.Event().wait(0.02)
    print(type(start).__name__, 20_000_000 <= read() - start < 10**10)
start = time.monotonic()
while time.monotonic() - start < 0.005:
    pass
for length in (0, True, -1, "1", float("nan"), 1e300):
    attempt(time.sleep, length)

for seconds in (0, -1, 951782400, 1709251199.9, 4102444800):
    print(time.gmtime(seconds))
moment = time.gmtime(1709211909)
print(moment.tm_year, moment.tm_yday, moment[:3], time.asctime(moment), time.struct_time(range(9)).tm_isdst)
print(time.strftime("%Y-%m-%d %H:%M:%S|%a %A %b %B|%I%p %j %w %y %e %%|%X %x %F %T %R %r %D|%c", moment))
print(time.mktime(time.localtime(86400 * 400)), len(time.ctime()), len(time.strftime("%X")))
attempt(time.strftime, "%Y", (2020, 13, 1, 0, 0, 0, 0, 1, 0))
attempt(time.strftime, "%Y", (2020,))
attempt(time.asctime, 5)
