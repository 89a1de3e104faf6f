"""A package for `imports.py`."""

print("running", __name__)
__all__ = ["first", "value"]
value = 1
