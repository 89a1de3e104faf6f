"""Forms that a parser easily gets wrong."""

# ruff: noqa

from __future__ import annotations


class Echo:
    def __getitem__(self, key):
        return key

    def __enter__(self):
        return (1, 2)

    def __exit__(self, *failure):
        print("exit")


# fmt: off
echo, pair = Echo(), (1, 2)
print(echo[1,], echo[*pair], echo[1:2,], echo[(1)], echo[()], echo[::, ...], echo[x := 1], -2**2, 2**-1, 1if x else 2)
print(0x_f, 0o17, 0B1_1, 1_0.0_1e0_1, 1., .5j, 0e0, 00, 09.5, 09j, 1..real, "a" 'b' """c""", b"a" rb"\n", U"u", "\
")
for only, in [(1,)]: print(only)
for item in *pair, 3: print(item)
with (echo, echo): pass
with (echo) as (a, b), (echo) as [c, *d]: print(a, b, c, d)
with (echo as e, echo,): print(e)
() = []
match = case = type = 1
match (match), :
    case (case): print(case)
match *pair, :
    case a, b, : print(a, b)
match [1]:
    case only, : print(only)
match 1:
    case (1,): print("sequence")
    case (1): print("group")
match -1 + 2j:
    case -1 + 2j: print("complex")
(unlisted): int = 1
listed: dict[str, tuple[int, ...]] | None
other: Echo(1, *pair, a=-1, **b)[1:2, ::3] if not x else [(), (1,), {1: "it's"}, {2.0}, b"a", 1j, lambda a=1, *b: a]
third: (a + b) * c ** -d < e and (f or g) and f"{a!r:>{b}} {{"
print(__annotations__)
