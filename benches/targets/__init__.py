"""The sizes that each problem is meant to reach: solved and checked within 10 seconds and 2 GB."""
