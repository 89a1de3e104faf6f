try:
    from .first import public as early
except ImportError as error:
    early = str(error).split(" (/")[0]


def __getattr__(name):
    if name == "lazy":
        return "made on demand"
    raise AttributeError(name)
