from attempts import show

CLASSES = "alnum alpha ascii decimal digit identifier lower numeric printable space title upper".split()
for text in ["", "they're 2nd", "Two Words", "ABC1", "_x9", "ßǆ ﬁİ", "ΟΔΟΣ Σ", "٣", "²", "五", " \x1c\u2003"]:
    show(lambda: (text.lower(), text.upper(), text.title(), text.capitalize(), text.swapcase(), text.casefold()))
    print([name for name in CLASSES if getattr(text, "is" + name)()])
for data in [b"", b"ab\xe9cd", b"Two Words", b"12", b"\x1c", bytearray(b"AB")]:
    print(data.lower(), data.upper(), data.title(), data.capitalize(), data.swapcase())
    print([name for name in CLASSES if hasattr(data, "is" + name) and getattr(data, "is" + name)()])
for args in [("ab", "xy", "c"), ({"a": "AA", 98: None, "c": 100},), ("a", "xy"), ({"ab": 1},), ({1.0: 1},), ("a",)]:
    show(lambda: (str.maketrans(*args), "abcd".translate(str.maketrans(*args))))
show("a".translate, {97: -1})
show("a".translate, {97: 1.0})
print(b"abcd".translate(bytes.maketrans(b"ab", b"xy"), b"d"), bytearray(b"abc").translate(None, delete=b"b"))
show(b"a".translate, b"short")
show(bytes.maketrans, b"a", b"")
