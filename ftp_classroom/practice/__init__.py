"""Exercises, guided solving, and checking a student's plan."""
