"""Fixtures, and functions that set up and tear down."""

import asyncio
import functools
import time

import pytest
import pytest_asyncio

STATE = []


def setup_module():
    STATE[:] = ["module"]


def setup_function(function):
    STATE[1:] = [function.__name__]


def test_setup_functions():
    assert STATE == ["module", "test_setup_functions"]


@pytest.fixture
def base(base):
    return base + 1


@pytest.fixture(name="double")
def make_double(base, events):
    events.append("double")
    yield 2 * base
    assert events[-1] == "used"


def test_overriding_and_order(double, events, base, unused=3):
    assert (double, base, events, unused) == (22, 11, ["fresh", "double"], 3)
    events.append("used")


def test_failing_teardown(double):
    pass


@pytest.fixture
def broken():
    raise KeyError("set-up")


def test_failing_setup(broken):
    pass


@pytest.fixture(scope="module")
def wide():
    return time.sleep(0) or list(STATE)


def test_wider_scopes_come_first(wide):
    assert "test_wider_scopes_come_first" not in wide


@pytest.fixture(params=[1, pytest.param(3, id="three")])
def number(request):
    return request.param


@pytest.mark.parametrize("limit", [2, 3])
def test_fixture_parameters(number, limit):
    assert number <= limit


@pytest.fixture
def tenfold(request):
    return 10 * getattr(request, "param", 0)


@pytest.mark.parametrize("tenfold", [4], indirect=True)
def test_indirect(tenfold, request):
    assert (tenfold, request.node.name, request.getfixturevalue("base")) == (40, "test_indirect[4]", 11)


def test_absent_parameter(tenfold):
    assert tenfold == 0


def test_failing_finaliser(request):
    request.addfinalizer(lambda: 1 / 0)


@pytest.mark.usefixtures("double")
def test_usefixtures(events):
    assert events == ["fresh", "double"]
    events.append("used")


def passing_on(function):
    @functools.wraps(function)
    def wrapper(*args, **kwargs):
        return function(*args, **kwargs)

    return wrapper


@passing_on
def test_wrapped(base):
    assert base == 11


def test_monkeypatch(monkeypatch):
    table = {"a": 1}
    with monkeypatch.context() as patches:
        patches.setattr("time.sleep", abs)
        patches.setitem(table, "b", 2)
        patches.delitem(table, "a")
        assert (time.sleep(-1), table) == (1, {"b": 2})
    assert (time.sleep(0), table) == (None, {"a": 1})


def test_capsys(capsys):
    print("one")
    assert capsys.readouterr().out == "one\n"
    print("two")
    assert tuple(capsys.readouterr()) == ("two\n", "")


@pytest_asyncio.fixture
async def served():
    queue = asyncio.Queue()
    task = asyncio.create_task(queue.put(1))
    yield queue
    await task


@pytest.mark.asyncio
async def test_asynchronous(served):
    assert await served.get() == 1


@pytest.mark.asyncio
async def test_failing_asynchronous():
    await asyncio.sleep(0)
    raise ValueError


class Shared:
    def test_inherited(self):
        assert self.value == 2


class TestMethods(Shared):
    @classmethod
    def setup_class(cls):
        cls.value = 1

    def setup_method(self, method):
        self.value += 1
        self.name = method.__name__

    @pytest.fixture
    def own(self):
        return self.value

    def test_own_fixture(self, own):
        assert (own, self.name) == (2, "test_own_fixture")

    @staticmethod
    def test_static(base):
        assert base == 11

    class TestInner:
        def test_failing(self):
            assert hasattr(self, "value")


class TestLeftOut:
    __test__ = False

    def test_never(self):
        raise AssertionError
