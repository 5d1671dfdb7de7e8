"""The statement language, in scripts and at the prompt."""
