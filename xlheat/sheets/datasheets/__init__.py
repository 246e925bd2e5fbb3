"""The datasheets: a rating laid out as a form, its working, its what-if tables and its checks."""
