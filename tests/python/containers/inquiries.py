from attempts import Index, attempt


class Answers:
    def __init__(self, answer):
        self.answer = answer

    def __len__(self):
        return self.answer

    __hash__ = __repr__ = __len__


print(
    len("é"),
    len({}),
    len(Answers(True)),
    len(Answers(Index(2))),
    repr("a"),
    ascii(["é", "\U0001f600"]),
    ascii(Answers("ß")),
)
print(
    hash(-1), hash(1.5), hash(Answers(-1)), hash(Answers(2**80)), hash("a") == hash("a"), hash(Answers) == hash(Answers)
)
attempt(len, lambda: len(1), lambda: len(Answers(-1)), lambda: len(Answers("1")), lambda: len(Answers(2**70)))
attempt(lambda: repr(Answers(1)), lambda: hash(Answers("1")), lambda: repr(1, 2), lambda: len(obj=[]))
