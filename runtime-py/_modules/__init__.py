"""The standard modules."""
