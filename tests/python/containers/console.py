import sys

from attempts import attempt


class File:
    def __init__(self, *lines):
        self.lines, self.log = list(lines), []

    def write(self, text):
        self.log.append(text)

    def flush(self):
        self.log.append("flush")

    def readline(self):
        return self.lines.pop(0)


class Noisy:
    def __str__(self):
        print("<converting>", end="")
        return "noisy"


print()
print(1, "a", None, sep="", end="!\n")
print(1, 2, sep=None, end=None, file=None, flush=True)
print("before", Noisy(), "after", file=sys.stdout)
print("unseen", file=sys.stderr)
file = File()
print(1, [2], sep="-", file=file, flush=1)
print(file.log)
attempt(
    lambda: print(sep=1),
    lambda: print(end=b""),
    lambda: print(file=1),
    lambda: print(colour=1),
    lambda: print(1, 10**5000),
)
attempt(lambda: input("prompt> "), lambda: input(1, 2))

console, sys.stdin = sys.stdout, File("first\n", "last", "")
sys.stdout = file = File()
print("redirected")
sys.stdout = None
print("lost")
sys.stdout = console
print(file.log)
attempt(input, lambda: input(5), input)
