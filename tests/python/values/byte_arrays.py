from attempts import Index, show


class Converts:
    def __bytes__(self):
        return b"own"


for cls in (bytes, bytearray):
    for source in [2, -1, [1, Index(2)], range(3), [256], ["a"], "a", 1.5, bytearray(b"a"), Converts()]:
        show(cls, source)
    show(cls)
    show(cls, "é", "utf-8")
    show(cls, b"a", "utf-8")

array = bytearray(b"abcdef")
for method, *args in [
    ("append", 103),
    ("append", 256),
    ("extend", [104, 105]),
    ("extend", 1),
    ("insert", -1, 33),
    ("insert", 99, 63),
    ("pop",),
    ("pop", 0),
    ("pop", 99),
    ("remove", 33),
    ("remove", 33),
    ("reverse",),
    ("__setitem__", -1, 66),
    ("__setitem__", 99, 66),
    ("__setitem__", 0, b"a"),
    ("__setitem__", slice(1, 3), b"12345"),
    ("__setitem__", slice(None, None, 4), [48, 48, 48]),
    ("__setitem__", slice(None, None, 2), b"x"),
    ("__setitem__", slice(1, 2), 5),
    ("__delitem__", 0),
    ("__delitem__", slice(None, None, -2)),
    ("__iadd__", b"+"),
    ("__iadd__", "+"),
    ("__imul__", 2),
    ("copy",),
    ("__reduce_ex__", 2),
    ("__reduce_ex__", 4),
    ("clear",),
    ("pop",),
]:
    show(getattr(array, method), *args)
    print(array)
array += b"a"
for byte in array:
    if byte < 100:
        array.append(byte + 1)
print(array, array.copy() is array, array.strip() is array)
show(hash, array)
