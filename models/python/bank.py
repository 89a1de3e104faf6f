"""Two withdrawals from one account. Each looks at the balance first, and still the account is overdrawn.

Run it a million times and it will most likely pass. `everystep check bank.py` finds the way it fails.
"""

import threading


class Account:
    def __init__(self, balance: int) -> None:
        self.balance = balance

    def withdraw(self, amount: int) -> None:
        if self.balance >= amount:
            self.balance -= amount


account = Account(100)
alice = threading.Thread(target=account.withdraw, args=(70,), name="alice")
bob = threading.Thread(target=account.withdraw, args=(50,), name="bob")
alice.start()
bob.start()
alice.join()
bob.join()
assert account.balance >= 0, "overdrawn"
