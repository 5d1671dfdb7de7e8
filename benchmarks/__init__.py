"""plactic beside Sage and libsemigroups: `python -m benchmarks [PART OF A CASE'S NAME …]`."""
