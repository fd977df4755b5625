"""Builds Fusefolio and starts its command line, its notebooks and its checks."""
