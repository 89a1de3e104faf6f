"""Operators, functions, methods, slices and formats on built-in values, mostly of the right types."""

from writer import Lines, Writer

INTEGERS = "0 1 2 3 -1 -2 5 7 10 True"
POOLS: dict[type, str] = {
    int: INTEGERS + " 255 -129 2**31 2**64 -10**20",
    float: "0.0 -0.0 0.5 2.5 -1.75 1e16 1e-7 123456.789 1e308 float('inf')",
    complex: "1j 2+0j -1.5-2j",
    str: r"'' 'a' 'b' 'ab' 'abcab' 'a\x20b\x20\x20c' '\tA,b\n' 'Éß' '12' '-1.5' '{}{0}' '%s' 'utf-8' '\U0001f600x'",
    bytes: r"b'' b'a' b'ab' b'abcab' b'a\x20b\n' b'\xff\x00' b'12'",
    bytearray: "bytearray() bytearray(b'a') bytearray(b'abcab')",
    list: "[] [1] [3,1,2,1] ['b','a'] [[1],[]] [(1,2),(3,4)] [0,1,2,3,4,5] [None,1.0]",
    tuple: "() (1,) (3,1,2,1) ('a','b') (1,[2])",
    dict: "{} {1:2} {'a':1,'b':2} {3:[],1:(),2:None}",
    set: "set() {1} {1,2,3} set([8,0,16,3])",
    frozenset: "frozenset() frozenset([2,3])",
    range: "range(0) range(4) range(7,-2,-3)",
    slice: "slice(2) slice(1,None,-1)",
}
OTHERS = "None ... int len {1:2}.keys() {1:2}.items() {1:2}.values() iter([1,2])"
OPERATORS = "+ - * / // % & | ^ >> < <= == != > >= in and".split()
FUNCTIONS = """abs all any ascii bin bool bytes bytearray callable chr complex dict divmod enumerate float format
    frozenset hex int isinstance iter len list max min next oct ord range repr reversed round set slice
    sorted str sum tuple zip""".split()
# Those that show an address, the order of a set of strings, or the size of CPython's structures.
UNSTABLE = {"__hash__", "__sizeof__", "__alloc__", "__dir__", "__reduce__", "__reduce_ex__", "__getformat__"}
# Those that would fill the memory if they were given a large integer.
GROWING = ("mul__", "pow__", "lshift__", "center", "just", "zfill", "expandtabs", "to_bytes", "__init__", "__round__")


def of_type(writer: Writer, kind: type) -> str:
    return f"({writer.word(POOLS[kind])})"


def small(writer: Writer) -> str:
    """Anything but a large integer."""
    if writer.chance(0.1):
        return writer.word(OTHERS)
    kind = writer.choice([int, int, int, str, list, *POOLS])
    return f"({writer.word(INTEGERS)})" if kind is int else of_type(writer, kind)


def related(writer: Writer, kind: type) -> str:
    return of_type(writer, kind) if writer.chance(0.5) else small(writer)


def changed(start: str, statement: str, describe: str = "str") -> Lines:
    return ["def change():", f"    x = {start}", f"    {statement}", "    return x", f"attempt(change, {describe})"]


def operation(writer: Writer) -> Lines:
    kind, operator = writer.choice(list(POOLS)), writer.choice(OPERATORS)
    left, right = of_type(writer, kind), related(writer, kind)
    if operator == "*":
        left, right = small(writer), small(writer)
    if operator in OPERATORS[:10] and writer.chance(0.3):
        return changed(left, f"x {operator}= {right}")
    return [f"attempt(lambda: {left} {operator} {right})"]


def method_call(writer: Writer) -> Lines:
    kind = writer.choice([str, str, list, dict, *POOLS])
    own = sorted(set(vars(kind)) - UNSTABLE - {"__new__", "__doc__", "__getattribute__", "__class_getitem__"})
    public = [name for name in own if not name.startswith("_")]
    name = writer.choice(public if writer.chance(0.8) else own)
    count = writer.choice([0, 1, 1, 1, 2, 2, 3])
    arguments = ", ".join(small(writer) if name.endswith(GROWING) else related(writer, kind) for _ in range(count))
    return changed(of_type(writer, kind), f"note(shown(x.{name}({arguments})))", "gist" if name in public else "type")


def function_call(writer: Writer) -> Lines:
    arguments = [small(writer) for _ in range(writer.choice([0, 1, 1, 1, 1, 2, 2, 3]))]
    if writer.chance(0.1):
        arguments.append(f"{writer.word('key default start reverse base strict ndigits')}={small(writer)}")
    return [f"attempt(lambda: {writer.choice(FUNCTIONS)}({', '.join(arguments)}), gist)"]


def subscript(writer: Writer) -> Lines:
    def bound() -> str:
        return writer.choice(["", writer.word(INTEGERS), writer.word(POOLS[int])])

    kind = writer.choice([list, list, bytearray, str, bytes, tuple, range, dict])
    index = writer.filled(writer.choice(["$b:$b", "$b:$b:$b", "$s"]), b=bound, s=lambda: small(writer))
    statement = writer.choice([f"x = x[{index}]", f"x[{index}] = {related(writer, kind)}", f"del x[{index}]"])
    return changed(of_type(writer, kind), statement)


def formatting(writer: Writer) -> Lines:
    def pieces(*choices: str) -> str:
        return "".join(writer.word(words) for words in choices if writer.chance(0.35))

    subject = of_type(writer, writer.choice([int, int, float, float, str, complex, tuple]))
    if writer.chance(0.35):
        template = f"<%{pieces('- 0', '+ #', '1 8', '.0 .3')}{writer.choice('sradixXoefgGc')}>"
        return [f"attempt(lambda: {writer.choice(['', '', 'b'])}{template!r} % {subject})"]
    specification = pieces("< > ^ = *^ 0>", "+ -", "z", "#", "0", "1 9 14", ", _", ".0 .2 .12")
    specification += writer.choice(["", *"sdbxXocefgG%n"])
    return [f"attempt(lambda: format({subject}, {specification!r}))"]


def case(writer: Writer) -> Lines:
    makers = [operation, operation, method_call, method_call, method_call, function_call, subscript, formatting]
    return writer.choice(makers)(writer)
