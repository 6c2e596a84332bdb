"""How data are written and read: labels, other notations, diagrams and tables."""
