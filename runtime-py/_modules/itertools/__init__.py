"""Building blocks for iterators."""

from _modules.itertools._combining import accumulate, chain, pairwise, starmap, zip_longest
from _modules.itertools._counting import count, cycle, repeat
from _modules.itertools._selecting import compress, dropwhile, filterfalse, islice, takewhile
from _modules.itertools._splitting import groupby, tee
from _modules.itertools._tuples import combinations, combinations_with_replacement, permutations, product

__all__ = (
    "accumulate",
    "chain",
    "combinations",
    "combinations_with_replacement",
    "compress",
    "count",
    "cycle",
    "dropwhile",
    "filterfalse",
    "groupby",
    "islice",
    "pairwise",
    "permutations",
    "product",
    "repeat",
    "starmap",
    "takewhile",
    "tee",
    "zip_longest",
)
