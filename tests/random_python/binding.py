"""Binding values to names: by calls, by unpacking and by `match`."""

from writer import Lines, Writer, indented

CONSTANTS = "0 1 -1 1.0 True None 'a' 'ab' b'a'"
POINT = [
    "class Point:",
    "    __match_args__ = ('x', 'y')",
    "    ORIGIN = 0",
    "    def __init__(self, x, y): self.x, self.y = x, y",
    "    def __repr__(self): return f'Point({self.x!r}, {self.y!r})'",
]


def signature(writer: Writer) -> str:
    names = list("pqrs"[: writer.randint(0, 4)])
    first_default = writer.randint(0, len(names))
    parts = [name if at < first_default else f"{name}={writer.tag()}" for at, name in enumerate(names)]
    if parts and writer.chance(0.4):
        parts.insert(writer.randint(1, len(parts)), "/")
    keywords = [name + writer.choice(["", "=0"]) for name in "kl"[: writer.randint(0, 2)]]
    star = ["*rest"] if writer.chance(0.3) else ["*"] * bool(keywords)
    return ", ".join([*parts, *star, *keywords, *["**more"] * writer.chance(0.3)])


def arguments(writer: Writer) -> str:
    parts = writer.several(lambda: writer.word("1 2 3 4 5 6 *[7,8] *() *'z'" + " *1" * writer.chance(0.1)), 0, 4)
    parts += [f"{name}={writer.tag()}" for name in writer.sample("pqrsklz", writer.randint(0, 3))]
    return ", ".join(parts + [writer.word("**{} **{'k':9} **{'q':9,'l':8} **{1:2} **[]")] * writer.chance(0.25))


def calls(writer: Writer) -> Lines:
    head = f"def f({signature(writer)}): return locals()"
    lines = [head, "class C:", *indented([head, "g = classmethod(f)", "__init__ = __call__ = lambda *_: None"])]
    return lines + [f"attempt(lambda: {writer.word('f f f C.f')}({arguments(writer)}))" for _ in range(12)]


def value(writer: Writer, depth: int) -> str:
    if depth == 0 or writer.chance(0.25):
        return writer.word(CONSTANTS)
    forms = ["[$v, $v]", "($v, $v)", "[$v]", "($v, $v, $v)", "[]", "range(2)", "{'a': $v, 1: $v}", "Point($v, $v)"]
    return writer.filled(writer.choice(forms), v=lambda: value(writer, depth - 1))


def target(writer: Writer, depth: int) -> str:
    if depth == 0 or writer.chance(0.2):
        return f"v{writer.tag()}"
    parts = writer.several(lambda: target(writer, depth - 1 if writer.chance(0.3) else 0), 0, 3)
    if writer.chance(0.4):
        parts.insert(writer.randint(0, len(parts)), f"*v{writer.tag()}")
    return f"[{', '.join(parts)}]"


def unpacking(writer: Writer) -> Lines:
    lines = ["def f(subject):", f"    {target(writer, 3)} = subject", "    del subject", "    return locals()"]
    return (
        POINT
        + lines
        + [f"attempt(lambda: f({writer.word('iter _ _').strip('_')}({value(writer, 2)})))" for _ in range(10)]
    )


def pattern(writer: Writer, depth: int) -> str:
    forms = ["$c", "$n", "_", "Point.ORIGIN", "($c | $c)", "int()", "str($n)", "(list() | tuple())"]
    if depth:
        forms = ["[$p, $p]", "[$p, *$n]", "[*_, $p]", "[$p, *$n, $p]", "[]", "{'a': $p}", "{1: $p, **$n}", "{}"]
        forms += ["Point($p, $p)", "Point(y=$p)", "Point($p, x=$p)", "Point(z=_)", "Point(_, _, _)", "($p as $n)"]
        forms += ["([either] | [_, either] | {'a': either})", "tuple($p)", "range($p)"]
    return writer.filled(
        writer.choice(forms),
        c=lambda: writer.word(CONSTANTS),
        n=lambda: f"v{writer.tag()}",
        p=lambda: pattern(writer, writer.randint(0, depth - 1)),
    )


def matching(writer: Writer) -> Lines:
    clauses = []
    for number in range(5):
        guard = writer.choice(["", "", " if tick(2)"])
        clauses.append(
            f"case {pattern(writer, writer.randint(0, 2))}{guard}: return {number}, sorted(locals().items())"
        )
    lines = ["def f(subject):", "    match subject:", *indented(indented(clauses))]
    return POINT + lines + [f"attempt(lambda: f({value(writer, 2)}))" for _ in range(12)]
