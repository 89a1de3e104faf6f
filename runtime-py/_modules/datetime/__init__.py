"""Dates, moments and the spans between them, in time zones with a fixed offset."""

from _modules.datetime._dates import MAXYEAR as MAXYEAR
from _modules.datetime._dates import MINYEAR as MINYEAR
from _modules.datetime._dates import date as date
from _modules.datetime._moments import datetime as datetime
from _modules.datetime._spans import timedelta as timedelta
from _modules.datetime._zones import UTC as UTC
from _modules.datetime._zones import timezone as timezone
from _modules.datetime._zones import tzinfo as tzinfo
