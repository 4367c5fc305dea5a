"""The `vollform` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Run the command line, and return its exit status."""
    # Python's handler would put off Ctrl-C until the command has ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run(sys.argv)


def _main_as_module() -> int:
    if any(argument.startswith("--install") for argument in sys.argv):
        import importlib.metadata
        import subprocess

        # `--install` links to the running script, and `python -m` has none.
        for file in importlib.metadata.files("vollform") or ():
            if file.name in ("vollform", "vollform.exe"):
                return subprocess.call([str(file.locate()), *sys.argv[1:]])
    sys.argv[0] = "vollform"
    return main()


if __name__ == "__main__":
    sys.exit(_main_as_module())
