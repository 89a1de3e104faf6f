"""What the programs beside this one share."""


def attempt(*actions):
    """Prints what each action gives or raises."""
    for action in actions:
        try:
            print(repr(action()))
        except Exception as error:
            print(f"{type(error).__name__}: {error}")


class Index:
    def __init__(self, number):
        self.number = number

    def __index__(self):
        return self.number


class Dice:
    """A seeded linear congruential generator."""

    def __init__(self, seed):
        self.state = seed

    def __call__(self, sides):
        self.state = self.state * 48271 % 2147483647
        return self.state % sides
