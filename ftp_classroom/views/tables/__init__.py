"""What each result shows, as blocks."""
