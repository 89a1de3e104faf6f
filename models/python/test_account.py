"""Tests as pytest runs them. It nearly always passes them all; `everystep check` finds the race."""

import threading

import pytest


class Account:
    def __init__(self, balance: int) -> None:
        self.balance = balance
        self.lock = threading.Lock()

    def deposit(self, amount: int) -> None:
        self.balance += amount

    def withdraw(self, amount: int) -> None:
        with self.lock:
            if amount > self.balance:
                raise ValueError("insufficient funds")
            self.balance -= amount


@pytest.fixture
def account() -> Account:
    return Account(100)


def test_overdraft_is_refused(account: Account) -> None:
    with pytest.raises(ValueError, match="insufficient"):
        account.withdraw(101)


@pytest.mark.parametrize("action, balance", [("withdraw", 40), ("deposit", 100)])
def test_beside_a_withdrawal(account: Account, action: str, balance: int) -> None:
    other = threading.Thread(target=getattr(account, action), args=(30,), name="other")
    other.start()
    account.withdraw(30)
    other.join()
    assert account.balance == balance
