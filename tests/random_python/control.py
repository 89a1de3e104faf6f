"""Loops, jumps, exceptions and `with`, nested at random in functions, generators and coroutines."""

from dataclasses import dataclass, replace

from writer import Lines, Writer, indented

ERRORS = "KeyError ValueError IndexError StopIteration"
CAUGHT = "KeyError ValueError LookupError (KeyError,ValueError) Exception BaseException GeneratorExit"
MANNERS = "plain plain swallows swallows fails refuses"


@dataclass(frozen=True)
class Place:
    depth: int
    yields: bool
    awaits: bool
    in_loop: bool = False
    in_star: bool = False


def simple(writer: Writer, place: Place) -> str:
    forms = ["note($t)", "active()", "active()", "raise $e($t)", "raise", "raise $e($t) from $c", "assert tick(3), $t"]
    forms += ["raise ExceptionGroup('g', [$e($t), $e($t)])", "note(1 // tick(2))", "note(error)"]
    if not place.in_star:
        forms += ["return" if place.yields and place.awaits else "return note($t, $t)"]
    if place.in_loop:
        forms += ["break", "continue"] * 2
    if place.yields:
        forms += ["note((yield $t))"] * 5
    if place.awaits:
        forms += ["note(await Pause($t))"] * 3
    form = writer.choice(forms)
    text = writer.filled(form, t=writer.tag, e=lambda: writer.word(ERRORS), c=lambda: writer.word("None OSError()"))
    jumps = form.startswith(("raise", "return", "break", "continue"))
    return f"if tick({writer.randint(2, 3)}): {text}" if jumps and writer.chance(0.4) else text


def block(writer: Writer, place: Place) -> Lines:
    inner = replace(place, depth=place.depth - 1)
    return indented(line for _ in range(writer.randint(1, 3)) for line in statement(writer, inner))


def otherwise(writer: Writer, place: Place) -> Lines:
    return ["else:", *block(writer, place)] if writer.chance(0.3) else []


def try_statement(writer: Writer, place: Place) -> Lines:
    lines = ["try:", *block(writer, place)]
    clauses, star = writer.randint(0, 2), "*" * writer.chance(0.2)
    inside = replace(place, in_loop=False, in_star=True) if star else place
    for _ in range(clauses):
        lines += [f"except{star} {writer.word(CAUGHT)}{writer.choice(['', ' as error'])}:", *block(writer, inside)]
    if clauses:
        lines += otherwise(writer, place)
    return [*lines, "finally:", *block(writer, place)] if not clauses or writer.chance(0.4) else lines


def delegation(writer: Writer, place: Place) -> Lines:
    """An inner function, and a use of it."""
    name = f"inner{writer.tag()}"
    uses = [(False, False, f"note({name}())"), (True, False, f"for item in {name}(): note(item)")]
    if place.awaits:
        uses += [(False, True, f"note(await {name}())"), (True, True, f"async for item in {name}(): note(item)")]
    elif place.yields:
        uses += [(True, False, f"note((yield from {name}()))")] * 3
    yields, awaits, use = writer.choice(uses)
    return [*function(writer, name, Place(place.depth, yields, awaits)), use]


def statement(writer: Writer, place: Place) -> Lines:
    if place.depth <= 0 or writer.chance(0.35):
        return [simple(writer, place)]
    looping = replace(place, in_loop=True)
    match writer.word("try try try with with for while if inner"):
        case "try":
            return try_statement(writer, place)
        case "with":
            managers = writer.listed(lambda: f"Manager({writer.tag()}, {writer.word(MANNERS)!r})", 1, 2)
            return [f"{'async ' * (place.awaits and writer.chance(0.6))}with {managers}:", *block(writer, place)]
        case "for":
            items = writer.word("range(2) (1,2) [1,2] 'ab' iter([1,2]) ()")
            return [f"for _ in {items}:", *block(writer, looping), *otherwise(writer, place)]
        case "while":
            rounds = f"rounds{writer.tag()}"
            head = [f"{rounds} = 0", f"while ({rounds} := {rounds} + 1) < 3:"]
            return [*head, *block(writer, looping), *otherwise(writer, place)]
        case "if":
            return ["if tick(2):", *block(writer, place), *otherwise(writer, place)]
        case _:
            return delegation(writer, place)


def function(writer: Writer, name: str, place: Place) -> Lines:
    last = ["    yield 0"] if place.yields else []
    return [f"{'async ' * place.awaits}def {name}():", *block(writer, place), *last]


def resumption(writer: Writer, place: Place) -> Lines:
    """One more step of `subject`."""
    if place.yields and place.awaits:
        step = writer.word("__anext__() __anext__() __anext__() asend(7) athrow(KeyError(0)) aclose()")
        return [f"step = subject.{step}", "while True: note(step.send(None))"]
    step = writer.word("send(None) send(None) send(None) send(7) throw(KeyError(0)) throw(ValueError) close()")
    return [f"note(subject.{step})"]


def reported(writer: Writer, lines: Lines) -> Lines:
    if writer.chance(0.25):
        lines = ["try: raise OSError('outer')", "except OSError:", *indented(lines)]
    return ["try:", *indented(lines), "except BaseException as error: print(story(error))"]


def case(writer: Writer) -> Lines:
    place = Place(4, yields=writer.chance(0.5), awaits=writer.chance(0.3))
    lines = function(writer, "outer", place)
    if not place.yields and not place.awaits:
        return lines + reported(writer, ["note(outer())"])
    lines.append("subject = outer()")
    return lines + [line for _ in range(7) for line in reported(writer, resumption(writer, place))]
