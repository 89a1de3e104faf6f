from attempts import Index, show

INF = float("inf")
print(0.1 + 0.2, 1e16, 1e15, 1e-4, 1e-5, -0.0, 5e-324, 2.0**-25, 1.7976931348623157e308, INF, INF - INF)
for name in "add sub mul truediv floordiv mod divmod pow".split():
    for a, b in [(7.5, -2), (-0.0, 3.0), (0.0, -1.5), (1.0, 0), (-1.0, INF), (1.0, "1")]:
        show(getattr(a, f"__{name}__"), b)
    show(getattr(2.0, f"__r{name}__"), 5)
for name in "lt le eq ne gt ge".split():
    print([getattr(2.0, f"__{name}__")(other) for other in (1, 2, 10**400, float("nan"), None)])
for name in "neg pos abs bool int float trunc floor ceil round hash getnewargs".split():
    print([getattr(number, f"__{name}__")() for number in (-0.0, 2.5, -1.5, 1e20)])
show(lambda: (-8.0) ** 0.5)
show(lambda: 10.0**400)
for value in [" 1_0.5e1 ", "-Infinity", "nan", ".5", "5.", b"2", Index(3), 10**400, "1__0", "1e", "", "0x1", None]:
    show(float, value)
print(float(), round(2.675, 2), round(0.5, 0), round(-0.4, 0), round(1250.0, -2), round(1.5, 400), round(INF, 1))
show(round, INF)
show(round, 1.7e308, -308)
for number in (0.0, -0.75, 1e22, 5e-324, INF):
    print(number.is_integer(), number.hex(), float.fromhex(number.hex()), number.real, number.imag, number.conjugate())
    show(number.as_integer_ratio)
for text in ["0x1.8p1", " -a.8 ", "1p-1075", "3p-1075", "1p1024", "0x", "1p"]:
    show(float.fromhex, text)
print(hash(1.0) == hash(1), hash(0.5), hash(-1.0), hash(INF), float.__getformat__("double"))
