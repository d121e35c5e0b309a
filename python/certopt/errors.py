"""What can go wrong. Each message is that of the library or of the checker."""


class Error(Exception):
    """Any error of certopt."""


class InputError(Error, ValueError):
    """An instance, an answer, a file or an option is malformed, or breaks a precondition."""


class Rejected(Error):
    """An answer does not prove its claim."""


class LimitError(Error):
    """A limit on time or size was reached with nothing proven."""


class UnprovenError(Error):
    """Our own answer failed our own check, which is a fault in certopt."""
