"""Hierarchies of classes with random special methods and descriptors, and uses of their instances."""

from writer import Lines, Writer, indented

NAMES = "ABC"
RESULTS = "NotImplemented NotImplemented None True 0 2 -1 1.5 'text' () self iter([1,2]) 1/0 self.absent"
SPECIAL = """add radd iadd mul rmul imul pow rpow eq ne lt gt le ge hash bool len index int float neg abs round
    contains iter reversed getitem setitem call str format get set delete enter exit divmod rdivmod""".split()
MEMBERS = [
    "x = $t",
    "__x = $t",
    "x = property(lambda self: note($t, $t))",
    "x = property(lambda self: self.y, lambda self, value: note($t), lambda self: note($t))",
    "x = classmethod(lambda cls: cls.__name__)",
    "x = staticmethod(lambda: $t)",
    "def x(self): return $t, super().x()",
    "def y(self): return self.__x",
    "x = helper",
    "__slots__ = ()",
    "__slots__ = ('x',)",
    "__slots__ = ('y', '__dict__')",
    "__hash__ = None",
    "__iter__ = None",
    "def __getattr__(self, name): return note(name, $t) if name == 'x' else object.__getattribute__(self, name)",
    "def __getattribute__(self, name): return super().__getattribute__(note(name, name) if name == 'x' else name)",
    "def __setattr__(self, name, value): super().__setattr__(note(name, name), value)",
    "def __init__(self): note($t); super().__init__()",
    "def __new__(cls): note($t); return super().__new__(cls)",
    "def __init_subclass__(cls): note(cls.__name__); super().__init_subclass__()",
]
USES = """$i+$v; $v+$i; $i+$i; $i*$v; $v*$i; $i**$i; divmod($v, $i); $i==$i; $i!=$i; $v!=$i; $i<$i; $i>=$i; $v<=$i;
    -$i; abs($i); round($i); not $i; len($i); int($i); float($i); complex($i); [1, 2, 3][$i]; 'abc'[$i:];
    range($i); hex($i); type(hash($i)); $v in $i; $i in [$i]; iter($i) and 1; reversed($i) and 1; $i[$v];
    $i(); str($i); f'{$i}'; format($i, 'x'); '%s %d' % ($i, $i); max($i, $i); sum([$i, $i]); $i.x; $i.x;
    $i.x(); $i.y; $i.y(); $c.x; $c.x(); vars($i); hasattr($i, 'x'); isinstance($i, $c); super($c, $i).x;
    $c.__mro__; $c.__base__; {$i: 1}[$i]"""
CHANGES = """$i.x = $t; $i.y = $t; del $i.x; $c.x = $t; del $c.x; $i.__dict__['x'] = $t; $i.__class__ = $c; $i[$v] = $t;
    kept = $i\nkept += $v\nnote(kept); kept = $v\nkept *= $i\nnote(kept); with $i: 1 / 0; $c.__add__ = lambda *_: $t;
    $c.__bases__ = ($c,)"""


def special_method(writer: Writer, owner: str, name: str) -> str:
    # A `__getitem__` that never raises would make `in` run for ever.
    result = "(5, 6)[others[0]]" if name == "getitem" else writer.word(RESULTS)
    return f"def __{name}__(self, *others): return note('{owner}.{name}', {result})"


def filled(writer: Writer, template: str) -> Lines:
    return writer.filled(
        template.strip(),
        t=writer.tag,
        i=lambda: writer.choice(NAMES).lower(),
        c=lambda: writer.choice(NAMES),
        v=lambda: writer.word("(2) (1.5) 'ab' [1] (1,) None"),
    ).split("\n")


def definition(writer: Writer, name: str, earlier: str, special: list[str], built_in: str | None) -> Lines:
    bases = writer.sample(earlier, min(len(earlier), writer.choice([0, 1, 1, 1, 2])))
    if built_in and writer.chance(0.5):
        bases.append(built_in)
    members = [special_method(writer, name, it) for it in special if writer.chance(0.5)]
    members += [filled(writer, it)[0] for it in writer.sample(MEMBERS, writer.randint(0, 3))]
    members.append(f"def __repr__(self): return '<{name}>'")
    return [f"class {name}({', '.join(bases)}):", *indented(members), f"{name.lower()} = {name}()"]


def case(writer: Writer) -> Lines:
    special = writer.sample(SPECIAL, 16)
    lines = ["class Helper:", "    def __repr__(self): return '<helper>'"]
    lines += indented(special_method(writer, "helper", it) for it in ("get", "set", "delete") if writer.chance(0.6))
    lines.append("helper = Helper()")
    built_in = writer.word("int float str list tuple dict Exception") if writer.chance(0.3) else None
    for position, name in enumerate(NAMES):
        lines += definition(writer, name, NAMES[:position], special, built_in)
    # Two departures that docs/python.md lists: the wording of rare errors, and layouts that slots change.
    describe = "type" if built_in else "str"
    has_slots = any("__slots__" in line for line in lines)
    changes = [it for it in CHANGES.split(";") if not (has_slots and ("__class__" in it or "__bases__" in it))]
    for _ in range(30):
        if writer.chance(0.2):
            lines += [
                "def change():",
                *indented(filled(writer, writer.choice(changes))),
                f"attempt(change, {describe})",
            ]
        else:
            lines.append(f"attempt(lambda: {filled(writer, writer.choice(USES.split(';')))[0]}, {describe})")
    return lines
