"""The course and the manual as static pages: `python run.py site`."""
