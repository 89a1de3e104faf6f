from attempts import show

for encoding in "utf-8 UTF8 utf-8-sig ascii latin-1 cp1252 utf-16 utf-16-be utf-32 utf_32_be nonsense".split():
    for text in ("aé€", "😀😀b"):
        show(text.encode, encoding)
        show(lambda: text.encode(encoding, "replace").decode(encoding))
for errors in "ignore backslashreplace xmlcharrefreplace namereplace nonsense".split():
    show("aé€".encode, "ascii", errors=errors)
for errors in "strict ignore replace backslashreplace".split():
    for data in (b"a\xffb", b"\xe2\x82", b"\xe2\x82a", b"\xed\xa0\x80"):
        show(data.decode, errors=errors)
for data, encoding in [(b"\x80", "ascii"), (b"\x81", "cp1252"), (b"a", "utf-16"), (b"\0\xd8a\0", "utf-16-le")]:
    show(str, data, encoding)
try:
    "aé".encode("ascii")
except UnicodeError as error:
    print(error.encoding, ascii(error.object), error.start, error.end, error.reason)
print(repr(str()), str(b"a"), str(object=1), str(bytearray(b"a"), errors="strict"))
show(str, "a", "utf-8")
show(str, 1, "utf-8")
show("a".encode, 1)
data = b"\x01\xab\xff\x10\x00"
print(data.hex(), data.hex(":"), data.hex(b"-", 2), bytearray(data).hex(" ", -2), bytearray.fromhex("01 aB"))
show(data.hex, "--")
for text in ("01 ab", "0", "0 1", "zz"):
    show(bytes.fromhex, text)
