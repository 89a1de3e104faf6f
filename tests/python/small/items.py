def outer():
    table = {}

    def fill(items):
        nonlocal table
        items[0] = table["a"] = table[1] = table[int] = 5
        items[:0] = ()
        table = table["a"], table[1], items[0]

    fill([0])
    return table


print(outer())
