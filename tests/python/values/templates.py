from attempts import Index, show

for template in [
    *"{}{}{{}} {1}{0}{1!r} {k!a:>8} {0.real}{2[0]}{3[key]} {:{}} {0:{w}.{w}f} {0:{w:{w}}}".split(),
    *"{9} {missing} {}{0} {0}{} { } {0 {0!x} {0!rr} {0:{} {0.} {2[0} {2[0]x} {a{b}".split(),
]:
    show(template.format, 1, "5", [2], {"key": 3}, k="é", w=4)


class Defaults(dict):
    def __missing__(self, key):
        return key.upper()


show("{a}{b}".format_map, Defaults(a=1))
show("{}".format_map, {})
for template, values in [
    ("%s|%5s|%-5s|%.1s|%%", (None, "ab", "ab", "ab")),
    ("%r %a", ("é", "é")),
    ("%d %i %u %+d % d %05d %-5d| %.3d", (1, 2.9, True, 4, 5, -6, 7, 8)),
    ("%x %#X %#o %#06x %ld", (255, 255, 8, Index(10), 1)),
    ("%f %.1e %G %#g %08.2f %F", (1, 1234.5, 1e-10, 1.0, -1.5, float("inf"))),
    ("%*d|%*d|%.*f", (4, 1, -4, 2, 1, 0.25)),
    ("%c%c", (65, "b")),
    ("%(a)s %(b(c))03d", {"a": 1, "b(c)": 2}),
    ("%s", [1]),
    ("none", {}),
    ("none", 1),
    ("%s %s", (1,)),
    ("%d", "1"),
    ("%x", 1.0),
    ("%f", "1"),
    ("%c", "ab"),
    ("%c", -1),
    ("%*d", ("a", 1)),
    ("%(a)s", (1,)),
    ("%(a", {}),
    ("a%y", 1),
    ("%", ()),
]:
    show(template.__mod__, values)
print(b"%s %b %d %c%c %r %5.1f" % (b"\xff", bytearray(b"a"), 1, 255, b"b", "é", 2), bytearray(b"%(k)s") % {b"k": b"v"})
show(b"%s".__mod__, "a")
show(b"a".__mod__, 1)
print("a".__rmod__("<%s>"), "a".__rmod__(1), b"a".__rmod__(b"<%s>"))
