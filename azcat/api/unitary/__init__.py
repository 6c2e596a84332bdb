"""The unitary dual, and complementary series."""
