"""What runtime code can use beyond Python. See docs/python-runtime.md."""
