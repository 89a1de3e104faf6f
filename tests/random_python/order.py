"""Expressions and assignments over objects that report each operation, which shows the order of evaluation."""

from writer import Lines, Writer

OBJECTS = [
    "($o + $a)",
    "($a * $o)",
    "($o ** $o)",
    "($o | $o & $o)",
    "(-$o)",
    "($o < $a)",
    "($a >= $o)",
    "($o < $o == $o)",
    "($o > $o != $o <= $o)",
    "($o and $o)",
    "($o or $o)",
    "($o if $a else $o)",
    "$o.field",
    "$o[$a]",
    "$o[$a:$a]",
    "$o[$a, ::$a, *$o]",
    "$o($a, $a)",
    "$o.method($a, key=$a)",
    "$o($a, *$o, $a, key=$a, **$o)",
    "$o(key=$a, *$o)",
    "$o(**$o, key=$a, **$o)",
    "(kept := $o)",
    "(lambda x=$a, *, y=$o: y)()",
]
OTHERS = [
    "$t",
    "(not $o)",
    "($a in $o)",
    "($a not in $o in $o)",
    "[$a, *$o, $a]",
    "($a, $a)",
    "len({$o, $o, *$o})",
    "{$o: $a, $o: $a}",
    "{$o: $a, **$o, $o: $a}",
    "{Loud($t): Loud($t) for _ in Loud($t)}",
    "[Loud($t) for _ in Loud($t) if Loud($t) or Loud($t)]",
    "f'{Loud($t)} {Loud($t)!r:>{Loud($t)}} {Loud($t):{Loud($t)}}'",
]
TARGETS = ["kept", "$o.field", "$o[$a]", "$o[$a:$a]", "($g, $g)", "[$g, *$s]", "(*$s, $g, $g)"]
STATEMENTS = [
    "note($a)",
    "$g = $o",
    "$g = $g = $o",
    "$g, $g = $o, $o",
    "$s += $a",
    "$s -= $o",
    "$s |= $a",
    "$s: $a = $a",
    "del $o.field, $o[$a]",
    "for $g in $o: pass",
    "if $a: note('yes')",
    "while $o and not $o or $o: break",
    "assert $a, $a",
    "@$o\n@$o\ndef f(x: $a = $a, /, y: $a = $a, *z: $a, k: $a = $a, **r: $a) -> $a: pass",
    "@$o\nclass C(*[note($t, object)], metaclass=Loud($t), key=$a): note($t)",
]


def filled(writer: Writer, template: str, depth: int) -> str:
    def pick(forms: list[str], last: str) -> str:
        return filled(writer, writer.choice(forms) if depth > 0 and writer.chance(0.6) else last, depth - 1)

    return writer.filled(
        template,
        t=writer.tag,
        o=lambda: pick(OBJECTS, "Loud($t)"),
        a=lambda: pick(OBJECTS + OTHERS, "Loud($t)"),
        g=lambda: pick(TARGETS, "Loud($t).field"),
        s=lambda: pick(TARGETS[:4], "Loud($t)[Loud($t)]"),
    )


def case(writer: Writer) -> Lines:
    return ["kept = Loud(0)", *filled(writer, writer.choice(STATEMENTS), 2).split("\n")]
