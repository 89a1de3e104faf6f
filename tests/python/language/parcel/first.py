from . import second, value
from .inner.deep import depth

print("running", __name__, __package__, value, depth, second.early)
public, _private = 1, 2
