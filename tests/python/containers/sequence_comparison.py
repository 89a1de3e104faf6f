from attempts import attempt


class Loud:
    def __init__(self, name, answer):
        self.name, self.answer = name, answer

    def __repr__(self):
        return self.name

    def __eq__(self, other):
        print(self, "==", other)
        return self.answer

    def __lt__(self, other):
        return f"{self} < {other}"


for make in (list, tuple):
    values = [make(parts) for parts in ((), (1,), (1, 2), (1.0, 2), (1, 3), (2,))]
    for left in values:
        print(
            [
                (left < right, left <= right, left == right, left != right, left > right, left >= right)
                for right in values
            ]
        )
    yes, no = Loud("yes", 1), Loud("no", [])
    print(make([yes, no]) < make([1, 2]), make([no]) == make([no]), make([yes]) == make([1, 2]))
    print(5 in make([no, yes, no]), yes in make([1]), make([no, yes, yes]).count(0), make([no, yes]).index(0))
    attempt(lambda: make([1, "a"]) < make([1, 2]), lambda: make([None]) <= make([None]), lambda: make() < 1)
print([] == (), [].__eq__(()), ().__lt__([]))

left, right = [], []
left.append(left)
right.append(right)
try:
    print(left == left, left == right)
except RecursionError:
    print("too deep")
