"""The commands, which the shell and the prompt both run."""
