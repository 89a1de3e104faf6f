# outcomes: ["False False False\n", "False False True\n", "False True False\n", "False True True\n"]
"""Only an object made after another died can have its identity."""

old = []
number = id(old)
meanwhile = []
del old
later = []
print(id(meanwhile) == number, id(later) == number, id({}) == id({}))
