"""Files that users give us, and those that ship with the package."""
