"""`unittest.mock`."""

import asyncio
import time
import unittest
from unittest import mock
from unittest.mock import ANY, AsyncMock, MagicMock, Mock, call, patch

import pytest


class Service:
    def fetch(self):
        return "real"

    async def later(self):
        return "real"


def test_calls_are_recorded():
    made = Mock(return_value=3, **{"inner.get.return_value": 4}, size=5)
    assert (made(1, key=2), made.inner.get(), made.size, made.other is made.other) == (3, 4, 5, True)
    made.assert_called_once_with(1, key=ANY)
    made(2)
    made.assert_any_call(1, key=2)
    made.other.assert_not_called()
    assert made.call_args_list == [call(1, key=2), call(2)] != [call(2)] and tuple(made.call_args) == ((2,), {})
    for wrong in (made.assert_called_once, made.assert_not_called, made.assert_called_with, made.other.assert_called):
        pytest.raises(AssertionError, wrong)
    pytest.raises(AttributeError, getattr, made, "assert_misspelt")
    pytest.raises(TypeError, len, made)


def test_side_effects_and_wrapping():
    made = Mock(side_effect=[1, KeyError, mock.DEFAULT], return_value=9)
    assert (made(), pytest.raises(KeyError, made).type, made()) == (1, KeyError, 9)
    pytest.raises(StopIteration, made)
    made.side_effect = abs
    spy = Mock(wraps=Service())
    assert (made(-2), spy.fetch(), spy.fetch.call_count) == (2, "real", 1)


def test_special_methods():
    made = MagicMock()
    assert (len(made), list(made), 1 in made, bool(made), made[1] is made[2]) == (0, [], False, True, True)
    made.__enter__.return_value, made.__iter__.return_value = 7, [1]
    with pytest.raises(KeyError), made as entered:
        assert (entered, list(made), list(made)) == (7, [1], [1])
        raise KeyError
    made.__exit__.assert_called_once()


@patch("time.sleep")
@patch.object(Service, "fetch", return_value="fake")
@patch("time.time", lambda: 5)
def test_decorators_come_before_fixtures(fetch, sleep, base):
    time.sleep(1)
    sleep.assert_called_once_with(1)
    assert (Service().fetch(), fetch.call_args, time.time(), base) == ("fake", call(), 5, 10)


def test_patches_are_undone():
    with patch.object(Service, "fetch", new_callable=Mock), patch(f"{__name__}.print", create=True):
        assert isinstance(Service.fetch, Mock)
    assert Service().fetch() == "real" and "print" not in globals()
    pytest.raises(AttributeError, patch.object(Service, "absent").start)


@pytest.mark.asyncio
@patch.object(Service, "later", side_effect=lambda: "fake")
async def test_asynchronous(later):
    pending = Service().later()
    later.assert_not_awaited()
    assert (await pending, await AsyncMock(side_effect=asyncio.sleep)(0, 2)) == ("fake", 2)
    later.assert_awaited_once_with()


@patch.object(Service, "fetch")
class Patched(unittest.TestCase):
    def test_failing(self, fetch):
        Service().fetch(1)
        fetch.assert_called_with(2)
