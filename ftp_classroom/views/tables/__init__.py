"""HTML for results and steps."""
