"""Regular expressions, as far as tests use them to match messages."""

def pattern_occurs(pattern: str, text: str, /) -> bool:
    """Whether `re.search` finds something. Look-around, back-references and most flags are unmodelled."""
