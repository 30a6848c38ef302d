"""The shared solver: the one source of every key."""
