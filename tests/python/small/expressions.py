def same(x):
    return x


def compute(a):
    b = same(a) or same(0) and a
    del a
    assert b
    return b + 1, same(0) < same(b) < same(3), 1 if same(None) else 2


print(compute(2), [1] == [1])
