"""Reading and writing tables: bytes → rows of text → Draft → Problem. See docs/formats.md."""
