"""Fuzzy numbers, their arithmetic and their rankings. Nothing here knows of transport."""
