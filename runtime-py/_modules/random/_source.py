"""Where a generator's numbers come from: the Mersenne Twister once it is seeded, and otherwise every choice.

The field `twister` holds the state, and is absent from a generator that has no seed. Under `run`, such a
generator takes a seed when first used, so that its floats are numbers.
"""

from typing import Any

from _core.protocols import to_index
from _modules.random._opaque import new_opaque
from _primitives.macros import CHOOSE, FIELD, IS_INSTANCE, IS_RUNNING, MISSING, SET_FIELD, UNMODELLED, VALUE_OF
from _primitives.twister import (
    twister_bits,
    twister_float,
    twister_from_bytes,
    twister_from_integer,
    twister_from_words,
    twister_words,
)

_MOST_CHOICES = 65536


def is_seeded(generator: Any) -> bool:
    if FIELD(generator, "twister") is MISSING and IS_RUNNING():
        seed = 0
        for _ in range(4):
            seed = seed << 8 | CHOOSE(256)
        SET_FIELD(generator, "twister", twister_from_integer(seed))
    return FIELD(generator, "twister") is not MISSING


def choose(count: int) -> int:
    if count > _MOST_CHOICES:
        UNMODELLED(f"an unseeded random choice among more than {_MOST_CHOICES} values")
    return 0 if count == 1 else CHOOSE(count)


def set_seed(generator: Any, seed: Any) -> None:
    if seed is None:
        state = MISSING
    elif IS_INSTANCE(seed, int):
        state = twister_from_integer(to_index(seed))
    elif IS_INSTANCE(seed, float):
        state = twister_from_integer(hash(seed) % 2**64)
    elif IS_INSTANCE(seed, str):
        state = twister_from_bytes(VALUE_OF(seed).encode())
    elif IS_INSTANCE(seed, bytes) or IS_INSTANCE(seed, bytearray):
        state = twister_from_bytes(bytes(seed))
    else:
        raise TypeError("The only supported seed types are: None,\nint, float, str, bytes, and bytearray.")
    SET_FIELD(generator, "twister", state)


def get_words(generator: Any) -> tuple[int, ...]:
    if not is_seeded(generator):
        UNMODELLED("the state of an unseeded random generator")
    return twister_words(FIELD(generator, "twister"))


def set_words(generator: Any, words: Any) -> None:
    if not IS_INSTANCE(words, tuple):
        raise TypeError("state vector must be a tuple")
    SET_FIELD(generator, "twister", twister_from_words(tuple([to_index(word) & 0xFFFF_FFFF for word in words])))


def draw_bits(generator: Any, count: int) -> int:
    if count < 0:
        raise ValueError("number of bits must be non-negative")
    if not is_seeded(generator):
        return choose(1 << min(count, 32))
    bits, state = twister_bits(FIELD(generator, "twister"), count)
    SET_FIELD(generator, "twister", state)
    return bits


def draw_float(generator: Any) -> Any:
    if not is_seeded(generator):
        return new_opaque()
    number, state = twister_float(FIELD(generator, "twister"))
    SET_FIELD(generator, "twister", state)
    return number
