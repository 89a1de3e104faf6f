"""What the programs beside this one share."""


def attempt(*sources, names):
    """Prints what each expression gives, or each statement raises, among the given names."""
    for source in sources:
        try:
            try:
                code = compile(source, "<attempt>", "eval")
            except SyntaxError:
                code = compile(source, "<attempt>", "exec")
            print(source, "->", repr(eval(code, names)))
        except BaseException as error:
            print(source, "->", f"{type(error).__name__}: {error}")


def say(word, value=None):
    print(word, end=" ")
    return value


def drive(coroutine):
    """Runs a coroutine to its end, and answers each thing that it yields with a count."""
    reply = None
    for count in range(1, 100):
        try:
            print("yielded", coroutine.send(reply))
        except StopIteration as stop:
            return stop.value
        reply = count
