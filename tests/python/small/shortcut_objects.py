class Plain:
    def __init__(self, value):
        self.value = value


class Loud:
    def __init__(self):
        return 1


class Borrowed:
    __init__ = staticmethod(lambda: print("static"))


def numbers(error):
    yield 1
    yield 2
    if error:
        raise error


print(Plain(3).value, type(Borrowed()).__name__)
for make in (Loud, Plain):
    try:
        make()
    except TypeError as error:
        print(error)
for ending in (None, KeyError("key"), StopIteration()):
    generator = numbers(ending)
    try:
        for number in generator:
            print(number)
    except Exception as error:
        print(repr(error), repr(error.__cause__), error.__context__ is error.__cause__, list(generator))
for item in iter({5: 6}):
    print(item)
