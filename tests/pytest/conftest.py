import pytest

EVENTS = []


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: takes long")


@pytest.fixture
def events():
    return EVENTS


@pytest.fixture(autouse=True)
def fresh(events):
    events[:] = ["fresh"]


@pytest.fixture
def base():
    return 10
