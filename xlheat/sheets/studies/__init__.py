"""The four papers, each as a sheet that calculates its tables."""
