from attempts import Index, show

print(1j, -1j, 1 + 0j, complex(-0.0, 0), complex(1e16, -1.5), complex("nan+infj"), complex(), complex(imag=2))
for name in "add sub mul truediv pow radd rsub rmul rtruediv rpow eq ne".split():
    for other in (2, 3 - 1j, 0.0, "1"):
        show(getattr(1 + 2j, f"__{name}__"), other)
z = 3 - 4j
print(-z, +z, abs(z), z.conjugate(), z.real, z.imag, bool(z), bool(0j), z.__complex__(), z.__getnewargs__())
print(hash(z), hash(2 + 0j) == hash(2), 2 == 2 + 0j, {1: "one"}[1 + 0j], 1j**2, 0j**0)
for args in [(" (1e1-j) ",), ("j",), ("1_0",), (1j, 1j), (Index(1), 2.5), ("1 + j",), ("1", 1), (1, "1"), (None,)]:
    show(complex, *args)
show(lambda: 0j**-1)
show(lambda: (1e200 + 0j) ** 2)
show(lambda: z < z)
show(lambda: z // 2)
show(pow, z, 2, 2)
show(abs, complex(1.7e308, 1.7e308))
show(float, z)
for specification in ["", ".2f", "+.1e", "^12", "#g", "010", "=9", "d"]:
    show(format, z, specification)


class Converts:
    def __complex__(self):
        return 2j


print(complex(Converts(), 1))
