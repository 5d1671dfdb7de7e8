"""An alphabet with its crystal, and the words and tableaux on it."""
