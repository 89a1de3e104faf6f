from attempts import Index, show

for function in (abs, bin, oct, hex, chr, round):
    for value in (65, -255, True, 2.5, Index(8364), "a"):
        show(function, value)
for value in ("a", "€", b"\xff", bytearray(b"a"), "", "ab", 1):
    show(ord, value)
for args in [(7, -2), (-7.5, 2), (1, 0), ("a", 1)]:
    show(divmod, *args)
for args in [(2, 10), (2, -1), (3, 100, 7), (3, -1, 7), (3, 2, -7), (2, -1, 4), (2, 2, 0), (2, 2.0, 3), ("a", 1, 1)]:
    show(pow, *args)
print(pow(base=2, exp=5, mod=7), round(number=1.25, ndigits=1), round(1.5, None), format(1.5), format(None))
show(format, 1, 2)
show(format, None, "5")
show(chr, 2**40)


class Own:
    def __abs__(self):
        return "abs"

    def __round__(self, *digits):
        return digits

    def __rdivmod__(self, other):
        return "rdivmod"

    def __pow__(self, *others):
        return others

    def __format__(self, specification):
        return specification * 2


print(abs(Own()), round(Own()), round(Own(), 2), divmod(1, Own()), pow(Own(), 1), pow(Own(), 1, 2), format(Own(), "x"))
