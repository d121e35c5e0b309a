"""certopt beside LEMON, OR-Tools and SciPy, on the same seeded graphs."""
