from attempts import show

CALLS = [
    ("find rfind index rindex count", [("b",), ("ab", 2), ("b", None, -3), ("", 99), (1.5,), ("a", "x")]),
    ("startswith endswith", [(" a",), (("x", "b "),), ("b", 2, 3), ("", 99), (1,), ((1,),)]),
    ("removeprefix removesuffix partition rpartition", [(" ",), ("x",), ("",), (1,)]),
    ("split rsplit", [(), (None, 1), (",",), ("b", 1), ("",), (1,)]),
    ("strip lstrip rstrip", [(), (" ab",), (1,)]),
    ("ljust center rjust", [(13,), (14, "*"), (-1,), (14, "**"), (1.0,)]),
    ("replace", [("ab", "X"), ("", "-", 3), ("a", 1)]),
    ("join", [(("x", "y"),), ((),), (("x", 1),), (1,)]),
]


def encoded(value):
    if isinstance(value, tuple):
        return tuple(encoded(item) for item in value)
    return value.encode("latin-1") if isinstance(value, str) else value


for names, calls in CALLS:
    for name in names.split():
        print("#", name)
        for args in calls:
            show(getattr(" ab,\xe9 \t,ab ", name), *args)
            show(getattr(b" ab,\xe9 \t,ab ", name), *encoded(args))
        show(getattr(bytearray(b" ab, "), name), *encoded(calls[0]))
for text in ("a\r\nb\x0b\n\rc\x85", b"a\r\nb\x0b\n\rc\x85"):
    show(text.splitlines)
    show(text.splitlines, keepends=True)
print("-42".zfill(6), b"+".zfill(3), "42".zfill(1), repr("a\tbc\t\n\td".expandtabs(4)), b"a\tb".expandtabs(0))
print("a b c".split(maxsplit=1), b"abc".find(98), "-".join(str(digit) for digit in range(3)), "-".join("abc"))
