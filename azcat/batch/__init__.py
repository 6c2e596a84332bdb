"""Many representations at once: bounds, counting, enumeration, and the machinery that runs it."""
