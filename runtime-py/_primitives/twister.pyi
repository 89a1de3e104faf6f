"""The Mersenne Twister, seeded and read as CPython does. A state is an opaque immutable value."""

from typing import Any

def twister_from_integer(seed: int, /) -> Any:
    """The state after seeding with the magnitude of an integer."""

def twister_from_bytes(seed: bytes, /) -> Any:
    """The state for a seed that is a string or bytes."""

def twister_from_words(words: tuple[int, ...], /) -> Any:
    """The inverse of `twister_words`."""

def twister_words(state: Any, /) -> tuple[int, ...]:
    """The 624 words and the position among them, as `getstate` shows them."""

def twister_bits(state: Any, count: int, /) -> tuple[int, Any]:
    """An integer of so many bits, and the next state."""

def twister_float(state: Any, /) -> tuple[float, Any]:
    """A float from 0 up to 1, and the next state."""
