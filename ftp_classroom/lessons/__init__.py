"""A student's folder of lessons: its copies, their editions, and opening JupyterLab on it."""
