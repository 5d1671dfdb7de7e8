"""Whether rules are true, and whether they are enough."""
