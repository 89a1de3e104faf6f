"""`bank.py` mended: one lock covers both the look at the balance and the change."""

import threading


class Account:
    def __init__(self, balance: int) -> None:
        self.balance = balance
        self.lock = threading.Lock()

    def withdraw(self, amount: int) -> None:
        with self.lock:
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
print(account.balance)
