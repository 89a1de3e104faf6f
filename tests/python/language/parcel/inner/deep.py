from .. import value

depth = value + 1
