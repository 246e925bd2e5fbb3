"""The add-in for LibreOffice Calc: Basic wrappers call a script, which talks to one process of our interpreter."""
