"""The `certopt` command."""

import signal
import sys
import sysconfig
from pathlib import Path

from . import _native


def main() -> None:
    # The command handles Ctrl-C itself where it has something to save.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # The scripts that replay a finding call the command by this name.
    script = Path(sysconfig.get_path("scripts"), "certopt")
    sys.exit(_native.main([str(script) if script.exists() else "certopt", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
