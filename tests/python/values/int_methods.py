from attempts import Index, show

for text in [" -1_000\n", "+007", "١٢٣", b"12", bytearray(b" 3"), "", "1_", "1.0", "- 1", "0x1f", "9" * 4301]:
    show(int, text)
for text, base in [("0x_1F", 0), ("0b11", 16), ("z", 36), ("010", 0), ("00", 0), ("2", 2), ("1", 1), (1, 10)]:
    show(int, text, base=base)
for value in [-2.9, 1e20, True, Index(4), float("nan"), float("inf"), None, 1j]:
    show(int, value)
show(int)
show(int, base=2)
show(str, 10**4300)


class Converts:
    def __int__(self):
        return self.result


for Converts.result in (True, "1"):
    show(int, Converts())
for number in (0, 255, -256, 2**64, True):
    print(number.bit_length(), number.bit_count(), number.as_integer_ratio(), number.conjugate())
    print(number.real, number.imag, number.numerator, number.denominator)
    show(number.to_bytes)
    show(number.to_bytes, 9, "little", signed=True)
show((128).to_bytes, 1, "big", signed=True)
show((1).to_bytes, -1)
show((1).to_bytes, 1, "middle")
print(int.from_bytes(b"\xff\x01"), int.from_bytes([1, 255], "little", signed=True), bool.from_bytes(b"\x02"))
show(int.from_bytes, "a")
print([round(number, -1) for number in (5, 15, 25, -15, 26)], round(7, 3), round(7, -30), round(True))
print(bool(), bool(""), bool([0]), repr(True), str(False), int(True), bool.__mro__)
