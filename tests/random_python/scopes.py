"""Three names, bound, read and deleted through nested functions, classes and comprehensions."""

from writer import Lines, Writer, indented

EXPRESSIONS = [
    "$n",
    "$n",
    "$t",
    "($n := $e)",
    "(lambda: $e)()",
    "(lambda $n=$e: $e)()",
    "[$e for $n in [$e]]",
    "[$e for $n in [$t, $t] if $e for $n in [$e]]",
    "list($e for $n in [$e])",
    "{$t: $e for $n in [$e]}",
    "[f() for f in [lambda: $e for $n in ($t, $t)]]",
    "eval('$n')",
    "sorted(set(locals()) & set('abc'))",
]
STATEMENTS = [
    "$n = $e",
    "$n = $t",
    "$n = $t",
    "note($e)",
    "note($e)",
    "note($e)",
    "$n += $t",
    "$n: int",
    "$n: int = $t",
    "del $n",
    "for $n in [$e]: pass",
    "with Manager($t, 'plain') as $n: pass",
    "from sys import maxunicode as $n",
    "try: raise KeyError($t)\nexcept KeyError as $n: note($e)",
    "match $t:\n    case $n: pass",
    "exec('$n = $t')",
]


def filled(writer: Writer, template: str, depth: int) -> str:
    def expression() -> str:
        return filled(writer, writer.choice(EXPRESSIONS if depth else EXPRESSIONS[:3]), depth - 1)

    return writer.filled(template, n=lambda: writer.choice("abc"), t=writer.tag, e=expression)


def guarded(lines: Lines) -> Lines:
    return ["try:", *indented(lines), "except (NameError, TypeError) as error: print(type(error).__name__, error)"]


def body(writer: Writer, depth: int) -> Lines:
    lines = [f"{writer.word('global nonlocal')} {writer.choice('abc')}"] if writer.chance(0.4) else []
    later = []
    for _ in range(writer.randint(2, 5)):
        if depth == 0 or writer.chance(0.65):
            lines += guarded(filled(writer, writer.choice(STATEMENTS), writer.randint(0, 2)).split("\n"))
            continue
        name = f"inner{writer.tag()}"
        if writer.chance(0.4):
            lines += [f"class {name}:", *indented(body(writer, depth - 1))]
            lines.append(f"print([item for item in vars({name}).items() if len(item[0]) == 1])")
        else:
            parameter = filled(writer, writer.choice(["", "", "$n=$t", "*$n"]), 0)
            lines += [f"def {name}({parameter}):", *indented(body(writer, depth - 1)), f"{name}()"]
            later.append(f"{name}(); print({name}.__qualname__, {name}.__code__.co_freevars)")
    return lines + later


def case(writer: Writer) -> Lines:
    return [f"globals()[{writer.choice('abc')!r}] = 0", *body(writer, 3)]
