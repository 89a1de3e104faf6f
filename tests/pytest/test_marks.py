"""Marks, and the helpers with which tests assert."""

import re
import sys

import pytest
from pytest import approx, raises

test_data = [1, 2]


@pytest.mark.parametrize("value", [1, 1, "a::b", "é\n", None, len, [1]])
def test_names(value):
    assert value


@pytest.mark.parametrize("a, b", [(1, 2), pytest.param(2, 2, marks=pytest.mark.xfail)])
@pytest.mark.parametrize("c", [0, 1], ids=["no", "yes"])
def test_stacked(a, b, c):
    assert a + c < b


@pytest.mark.parametrize("value", [])
def test_no_values(value):
    raise AssertionError


@pytest.mark.skip(reason="not today")
def test_skip():
    raise AssertionError


@pytest.mark.skipif(sys.version_info < (3,), reason="old")
def test_skipif_that_does_not_apply():
    raise AssertionError


def test_skip_while_running():
    pytest.skip("later")


@pytest.mark.xfail(reason="known")
def test_xfail_that_passes():
    pass


@pytest.mark.xfail(strict=True)
def test_strict_xfail_that_passes():
    pass


@pytest.mark.parametrize("error", [KeyError, OSError])
@pytest.mark.xfail(raises=LookupError, strict=True)
def test_xfail_with_a_class(error):
    raise error


def test_xfail_while_running():
    pytest.xfail("known")


@pytest.mark.slow
def test_fail_is_no_exception():
    try:
        pytest.fail("on purpose")
    except Exception:
        pass


def test_exit():
    sys.exit(0)


def test_raises():
    with raises((KeyError, ValueError), match=re.escape("int() with base 10")) as excinfo:
        int("x")
    assert excinfo.type is ValueError and "'x'" in str(excinfo.value) and excinfo.match("^invalid")
    assert raises(ZeroDivisionError, divmod, 1, 0).typename == "ZeroDivisionError"


def test_raises_nothing():
    with raises(ValueError):
        pass


def test_raises_another():
    with raises(ValueError):
        raise KeyError


def test_raises_another_message():
    with raises(ValueError, match="^b"):
        raise ValueError("ab")


def test_patterns():
    def matches(pattern, text):
        try:
            with raises(ValueError, match=pattern):
                raise ValueError(text)
        except AssertionError:
            return False
        return True

    found = [
        *[("a$", "a\n"), (r"\d{2,}\.\d", "12.5"), ("[]a-c-]+$", "x]b-"), ("(?i)^AB?c", "aC"), ("{x}", "{x}")],
        *[(r"\bis\b", "it is"), ("(?:a|b)+?c{,2}$", "abcc"), ("[^&~[]", "é"), (r"\<\>", "<>"), ("a{}", "a{}")],
    ]
    missed = [(r"a\Z", "a\n"), ("a.b", "a\nb"), ("^b", "a\nb"), (r"[\d-]", "a"), ("a{2}", "aba"), ("a$", "a\n\n")]
    assert [it for it in found if not matches(*it)] == [] and [it for it in missed if matches(*it)] == []


def test_approx():
    assert 0.1 + 0.2 == approx(0.3) and 1.001 != approx(1) and 1.001 == approx(1, rel=0.01) != 1.02
    assert [0.1 + 0.2, 1] == approx([0.3, 1]) != [0.3] and {"a": 1e-13} == approx({"a": 0}) != {"b": 0}
    assert 1e6 + 0.5 != approx(1e6, abs=0.1) and "a" != approx(1) and 1 != approx(True) and 1e9 != approx(float("inf"))


def test_approx_too_far():
    assert 0.31 == approx(0.3)
