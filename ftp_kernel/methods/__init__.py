"""One file for each method that a lesson teaches. Methods never print or draw."""
