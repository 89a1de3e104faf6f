import abc
from abc import ABC, ABCMeta, abstractmethod

from attempts import attempt


class Shape(ABC):
    @abstractmethod
    def area(self):
        return 0

    @property
    @abstractmethod
    def name(self): ...

    @classmethod
    @abstractmethod
    def unit(cls): ...

    @staticmethod
    @abstractmethod
    def sides(): ...


class Partial(Shape):
    name = "partial"
    unit = sides = None


class Square(Partial):
    def area(self):
        return super().area() + 4


class Old(metaclass=ABCMeta):
    @abc.abstractproperty
    def a(self): ...

    @abc.abstractclassmethod
    def b(cls): ...

    @abc.abstractstaticmethod
    def c(): ...


class Quacks(ABC):
    @classmethod
    def __subclasshook__(cls, other):
        return hasattr(other, "quack") or NotImplemented


class Duck:
    quack = 1


token = abc.get_cache_token()


@Partial.register
class Blob:
    pass


class SmallBlob(Blob):
    pass


print(Square().area(), sorted(Shape.__abstractmethods__), Square.__abstractmethods__, type(Shape), Square.__mro__[-2:])
print(isinstance(SmallBlob(), Shape), issubclass(Blob, Square), issubclass(int, Shape), abc.get_cache_token() != token)
print(isinstance(Duck(), Quacks), isinstance(1, Quacks), isinstance(Square(), ABC), isinstance(1, ABC))
attempt(Shape, Partial, Old, lambda: Shape.register(1), lambda: Square.register(Shape), lambda: issubclass(1, Shape))
Partial.area = lambda self: 1
attempt(Partial, lambda: abc.update_abstractmethods(Partial)().area())
