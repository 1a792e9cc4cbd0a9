"""Charts as data, and their drawing. The only matplotlib."""
