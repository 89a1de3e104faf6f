from attempts import show

CASES = [
    ((0, -1234567, True), "d 5 <5 *^10 =+10 010, 09_x #b #X #010o n .2f e % c .2 s ,x ,_ zd 5.q5"),
    ((-0.0, 1234.5, 1e-7, float("inf")), "10 .3 .0f #.0f z.1f +.2e E G #g .10g ,.2f 012,.1f .1% n <8 d ."),
    (("añb",), "5 >5 ^6 é^6 05 .2 5.1s =5 +5 #5 ,5 d"),
]
for values, specifications in CASES:
    for specification in specifications.split():
        for value in values:
            show(format, value, specification)
print(format(5, " d"), format(2.5, ".0f"), format(1e22, "f"), format(0.1, ".30f"), format(100.0, ".3"))
show(format, b"a", "5")

name, width, items = "é", 6, {"k": [1.5]}
print(f"{name!a:>{width}}|{name=}|{width = :03}|{items['k'][0]:{width}.{2}f}|{{{width}}}|{1, 2}|{width != 1}")
print(f"{'''it's'''} {width:\x3e3} {(lambda: 1)()} {name!r}" "{}" rf"\n{width}", f"{f'{width}'}")
