from attempts import Index, show

for text in ("abcde", "añ€😀e", b"ab\xffde", bytearray(b"abcde")):
    for key in (0, -2, True, Index(3), 5, -6, 2**70, "0"):
        show(text.__getitem__, key)
    show(lambda: (text[1:], text[:-1], text[::-2], text[3:1], text[-(2**70) : 2**70 : 3], text[Index(1) : Index(3)]))
    show(lambda: text[::0])
    show(lambda: text[1.0:])
    show(lambda: (len(text), text + text[:1], text * 2, 0 * text, text[1:3] in text, list(reversed(text))))
    print(text < text * 2, text <= text, text > text[1:], text >= text[:1], text == text[:], text != 1)
    for operation in (lambda: text + 1, lambda: text * 1.0, lambda: None in text, lambda: text < 1):
        show(operation)
    show(lambda: text * 2**50)
    iterator = iter(text)
    next(iterator), next(iterator)
    print(type(iterator).__name__, iterator.__length_hint__(), iterator.__reduce__()[2])
    iterator.__setstate__(3)
    show(lambda: (list(iterator), list(iterator), iterator.__length_hint__()))
print(b"a" == bytearray(b"a"), bytearray(b"a") < b"b", b"a" == "a", b"a" + bytearray(b"b"), 97 in b"a")
show(lambda: 256 in b"a")
show(lambda: "ab" * 2**62)
for text in ("it's", 'say "a"', "'\"\\", "\t\n\r\0\x7f"):
    print(repr(text), text.encode(), bytearray(text.encode()))
print(repr("é\xa0\xad\u2028😀\U000e0001"), ascii("é€😀"), "\N{BULLET}\101\x41\u0041", b"\777\u0041")
