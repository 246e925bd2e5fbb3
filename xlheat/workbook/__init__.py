"""Read, calculate, patch and hand over workbooks, without Excel."""
