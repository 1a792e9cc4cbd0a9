"""One file a method, and the moves they share. Methods never print or draw."""
