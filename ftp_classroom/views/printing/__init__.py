"""Documents, set as HTML and as LaTeX, and the files that hold them."""
