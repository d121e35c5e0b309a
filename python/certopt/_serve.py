"""Puts a pickled function behind the audit's stream protocol, in a process that can be killed."""

import base64
import os
import pickle
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any

import cloudpickle

from . import _json
from ._instance import Instance

# A longer argument would pass the limits of some systems.
MOST_INLINE_BYTES = 60_000


def command(function: Callable[[Instance], Any], folder: Path) -> list[str]:
    """The command that serves `function`. It holds the function itself, or else names a file in `folder`."""
    # Modules that the function refers to are found where this process finds them.
    pickled = pickle.dumps(([os.path.abspath(entry) for entry in sys.path], cloudpickle.dumps(function)))
    argument = base64.b64encode(pickled).decode()
    if len(pickled) > MOST_INLINE_BYTES:
        folder.mkdir(parents=True, exist_ok=True)
        (path := folder.resolve() / "solver.pickle").write_bytes(pickled)
        argument = f"@{path}"
    return [sys.executable, "-c", "import certopt._serve as server; server.main()", argument]


def main() -> None:
    # Whatever the function prints, even from C, goes to the log.
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8", errors="backslashreplace")
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    argument = sys.argv[1]
    paths, pickled = pickle.loads(
        Path(argument[1:]).read_bytes() if argument[0] == "@" else base64.b64decode(argument)
    )
    sys.path[:0] = [path for path in paths if path not in sys.path]
    function = pickle.loads(pickled)
    for line in sys.stdin:
        instance = Instance.from_json(line)
        try:
            reply = _json.reply(function(instance))
        except Exception as error:
            traceback.print_exc()
            reply = " ".join(f"crash: {type(error).__name__}: {error}".split())
        sys.stderr.flush()
        print(reply, file=replies, flush=True)
