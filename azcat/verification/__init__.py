"""Checking a stored catalogue through its views. docs/verification.md says what each check proves."""
