"""Text, LaTeX, pictures and other systems' syntax, from the engine's plain values."""
