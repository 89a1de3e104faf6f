def count(n):
    while n > 0:
        n -= 1
        if n == 1:
            continue
        pass
    for item in (1, 2):
        if item == 2:
            break
    for item in ():
        pass
    return n, item


print(count(2))
