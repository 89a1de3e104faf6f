"""Attributes, descriptors and slots."""

from attempts import attempt, say


class NonData:
    def __get__(self, obj, cls):
        return "non-data", obj is None, cls.__name__


class Data(NonData):
    def __set_name__(self, owner, name):
        self.name = name

    def __set__(self, obj, value):
        say(f"set {self.name}")


class Host:
    """Has one of each."""

    soft, hard, plain = NonData(), Data(), 1

    @property
    def size(self):
        """The size."""
        return self._size

    @size.setter
    def size(self, value):
        self._size = value * 2

    @property
    def fixed(self):
        return 0

    @classmethod
    def of_class(cls):
        return cls.__name__

    @staticmethod
    def free(a):
        return a

    def method(self):
        return "method"


class Fallback:
    @property
    def broken(self):
        raise AttributeError("inside")

    def __getattr__(self, name):
        return f"<{name}>"


class Spy:
    def __getattribute__(self, name):
        return say(name, object.__getattribute__(self, name))

    def __setattr__(self, name, value):
        object.__setattr__(self, name, [value])

    def __len__(self):
        return 1


class Point:
    __slots__ = ("x", "__y")
    limit = 1

    def put(self):
        self.__y = 2
        return self._Point__y


class Roomy(Point):
    pass


class Other:
    def method(self):
        return "other"


host, point, spy = Host(), Point(), Spy()
attempt(
    "host.soft, Host.soft",
    "host.soft = host.hard = 5",
    "host.soft, host.hard",
    "vars(host).update(hard=1)",
    "host.hard",
    "del host.hard",
    "host.size",
    "host.size = 2",
    "host.size, Host.size.__doc__",
    "del host.size",
    "host.fixed = 1",
    "host.of_class(), Host.free(1), host.free(2)",
    "host.method = lambda: 'own'",
    "host.method()",
    "del host.method",
    "host.method()",
    "del host.method",
    "host.absent",
    "Host.absent",
    "host.plain = 2",
    "host.plain, Host.plain",
    "Host.plain = 3",
    "Host().plain",
    "del Host.plain",
    "Host().plain",
    "del Host.plain",
    "host.method == host.method, host.method.__self__ is host, host.method.__func__ is Host.method, "
    "host.method.__qualname__",
    "Fallback().a, Fallback().broken, hasattr(Fallback(), 'b')",
    "spy.a = 1",
    "spy.a, len(spy)",
    "point.x",
    "point.x = 1",
    "point.x, point.put()",
    "del point.x",
    "del point.x",
    "point.z = 1",
    "point.limit = 2",
    "point.__dict__",
    "Point.x",
    "r = Roomy(); r.x = r.z = 1; print(vars(r))",
    "class C: __slots__ = ('a',); a = 1",
    "class C(int): __slots__ = ('a',)",
    "class C: __slots__ = (1,)",
    "host.__class__ = Other",
    "host.method()",
    "host.__class__ = Point",
    "host.__class__ = int",
    "host.__class__ = 1",
    "host.__dict__ = {'new': 1}",
    "host.new",
    "host.__dict__ = 1",
    "object().a = 1",
    "int.a = 1",
    "(1).real = 2",
    "None.a",
    "[].append = 1",
    "getattr(host, 1)",
    "getattr(host, 'no', 0), setattr(host, 'a b', 1), vars(host)",
    "vars(1)",
    "[n for n in dir(Host()) if n[0] != '_']",
    "list(vars(Other))",
    "vars(Other)['a'] = 1",
    "Host.__doc__, Other.__doc__, Host.__module__, None.__class__, type(Host.method), type(host.method)",
    "type(len), len.__name__, [].append.__name__, list.append, len, Host.__dict__['free'].__func__(1), callable(host)",
    names=globals(),
)
try:
    host.absent
except AttributeError as error:
    print(error.name, error.obj is host)
