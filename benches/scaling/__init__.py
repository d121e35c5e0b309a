"""certopt beside itself: on other kinds of numbers, on a tenth of the size, and reading two formats."""
