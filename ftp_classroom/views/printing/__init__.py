"""Blocks written as HTML and as LaTeX."""
