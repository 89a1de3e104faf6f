from attempts import show

BIG = 2**70 + 3
for name in "add sub mul truediv floordiv mod divmod and or xor".split():
    for a, b in [(7, -2), (-BIG, 2**55), (True, True), (5, 0), (1, 1.0)]:
        show(getattr(a, f"__{name}__"), b)
    show(getattr(7, f"__r{name}__"), -20)
for name in "lshift rshift pow rlshift rrshift rpow".split():
    for a, b in [(3, 70), (-9, 2), (0, -1), (2, "2")]:
        show(getattr(a, f"__{name}__"), b)
for name in "lt le eq ne gt ge".split():
    print([getattr(2, f"__{name}__")(other) for other in (1, 2, BIG, True, 2.0)])
for name in "neg pos abs invert bool int float index trunc floor ceil round hash repr getnewargs".split():
    print([getattr(number, f"__{name}__")() for number in (0, -1, -BIG, True)])
print(2**63 - 1 + 1, -(2**63) // -1, 2**55 * 2**55, -1 >> 200, 1**BIG, (-1) ** BIG, 0 << BIG)
print(10**400 / 10**399, 1 / 2**1074, 3 / 2**1075, 0 / -5, (2**53 + 1) / 1)
print(2**53 + 1 == 2.0**53, 2**53 + 1 > 2.0**53, 10**400 < float("inf"), 10**400 > float("nan"))
show(lambda: 10**400 / 3)
show(lambda: 10**400 + 0.5)
show(lambda: 1 << BIG)
show(lambda: 1 << 2**62)
print(True & False, True | 0, True ^ True, int.__and__(True, True), ~True, True + True)
