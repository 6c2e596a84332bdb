"""Building and upgrading a catalogue. `writer.py` says what they need of a database, and each database has its own."""
