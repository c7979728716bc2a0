"""The project file's sections. Each key is declared once: its type, range, default and meaning."""
