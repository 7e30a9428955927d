"""Text, TikZ and pseudocode for LaTeX."""
