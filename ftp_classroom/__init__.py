"""All that faces a person: files, practice, views, a student's folder and the command.

It imports `ftp_kernel`, which is also its front door: write `import ftp_kernel as ftp`.
"""
