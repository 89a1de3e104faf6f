"""The plug-in for asynchronous tests. They need none here, so its fixtures are pytest's."""

from typing import Any

from _modules.pytest._fixtures import fixture as plain_fixture

__written_in_python__ = True


def fixture(fixture_function: Any = None, *, loop_scope: Any = None, **options: Any) -> Any:
    return plain_fixture(fixture_function, **options)
