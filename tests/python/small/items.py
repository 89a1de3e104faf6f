def outer():
    table = {}

    def fill(items):
        nonlocal table
        items[0] = table["a"] = table[1] = table[slice] = table[1j] = 5
        items[:0] = ()
        table = table["a"], table[1], items[0]

    fill([0])
    return table


print(outer())
