"""Sleeping, the clock and the calendar."""

from _modules.time._calendar import asctime as asctime
from _modules.time._calendar import ctime as ctime
from _modules.time._calendar import gmtime as gmtime
from _modules.time._calendar import localtime as localtime
from _modules.time._calendar import mktime as mktime
from _modules.time._calendar import strftime as strftime
from _modules.time._calendar import struct_time as struct_time
from _modules.time._clocks import monotonic as monotonic
from _modules.time._clocks import monotonic_ns as monotonic_ns
from _modules.time._clocks import perf_counter as perf_counter
from _modules.time._clocks import perf_counter_ns as perf_counter_ns
from _modules.time._clocks import sleep as sleep
from _modules.time._clocks import time as time
from _modules.time._clocks import time_ns as time_ns
