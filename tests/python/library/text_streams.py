import contextlib
import io

from attempts import attempt

with contextlib.redirect_stdout(io.StringIO()) as caught:
    print("one", 2)
    print("three")
print(
    repr(caught.getvalue()),
    caught.tell(),
    caught.read(),
    caught.seek(0),
    caught.read(2),
    caught.readline(),
    caught.readlines(),
)
(
    caught.seek(1),
    caught.write("__"),
    caught.seek(0, io.SEEK_END),
    caught.writelines("ab"),
    caught.seek(16),
    caught.write("!"),
)
print(
    repr(caught.getvalue()),
    caught.truncate(3),
    caught.getvalue(),
    caught.tell(),
    caught.flush(),
    caught.isatty(),
    type(caught),
)
with io.StringIO("a\nb") as source:
    print(list(source), source.closed, source.readable(), source.writable(), source.seekable())
attempt(
    source.getvalue,
    source.read,
    lambda: caught.write(1),
    lambda: caught.seek(-1),
    lambda: caught.seek(1, 1),
    lambda: io.StringIO(1),
)
