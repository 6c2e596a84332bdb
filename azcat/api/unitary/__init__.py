"""Proofs of unitarity, the unitary dual, and complementary series."""
