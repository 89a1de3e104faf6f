"""Shared by the programs beside it."""


def show(function, *args, **kwargs):
    try:
        result = function(*args, **kwargs)
    except Exception as error:
        print(f"{type(error).__name__}: {error}")
    else:
        print(ascii(result))


class Index:
    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value
