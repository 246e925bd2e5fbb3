"""The HX_ catalogue, and the one layer between it and its hosts: cell values in, cell values or errors out."""
