"""Controls. The only ipywidgets."""
