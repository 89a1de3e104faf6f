"""The runtime functions that rules and translated code call."""
