"""Exception groups and `except*`."""

from attempts import attempt, say


def tree():
    return ExceptionGroup("top", [KeyError(1), ExceptionGroup("sub", [ValueError(2), KeyError(3)]), OSError(4)])


def outcome(error, action):
    try:
        try:
            raise error
        except* KeyError as group:
            say(repr(group))
            if action == "again":
                raise
            if action == "new":
                raise TypeError("new")
        except* (ValueError, OSError) as group:
            say(repr(group))
        else:
            say("never")
        finally:
            say("finally")
    except BaseException as left:
        return left


class Tagged(ExceptionGroup):
    def derive(self, members):
        return Tagged("derived", members)


attempt(
    "outcome(tree(), None)",
    "outcome(tree(), 'again')",
    "outcome(tree(), 'new')",
    "outcome(KeyError(0), None)",
    "outcome(KeyError(0), 'again')",
    "outcome(KeyError(0), 'new')",
    "outcome(IndexError(), None)",
    "outcome(ExceptionGroup('g', [KeyError(), IndexError()]), 'new')",
    "outcome(ExceptionGroup('g', [KeyError(), IndexError()]), 'again')",
    "outcome(ExceptionGroup('g', [KeyError()]), 'again')",
    "tree().split(KeyError)",
    "tree().subgroup(lambda e: e.args == (2,)), tree().subgroup(TypeError)",
    "str(tree()), tree().message",
    "Tagged('t', [KeyError(), OSError()]).split(OSError)",
    "type(BaseExceptionGroup('', [KeyError()])), BaseExceptionGroup('', [SystemExit()])",
    "ExceptionGroup('', [SystemExit()])",
    "ExceptionGroup('', [])",
    "ExceptionGroup('', [1])",
    "ExceptionGroup(1, [])",
    "tree().split(1)",
    "try: raise tree()\nexcept* ExceptionGroup: pass",
    names=globals(),
)
