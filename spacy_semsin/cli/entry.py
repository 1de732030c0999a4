"""The program's entry. It imports nothing heavy, so that Ctrl-C is handled from the start."""

import errno
import os
import signal
import sys
import warnings
from contextlib import suppress

_ENDINGS = {signal.SIGINT: "interrupted", signal.SIGTERM: "terminated"}
_NO_ROOM = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)


def main() -> None:
    received: list[signal.Signals] = []

    def stop(number: int, frame: object) -> None:
        if received:  # asked twice: do not wait for the cleaning up
            _end(received[0])
        received.append(signal.Signals(number))
        raise KeyboardInterrupt

    for number in _ENDINGS:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, stop)
    warnings.formatwarning = _one_line
    try:
        from .app import main as run

        run()
    except OSError as error:
        if error.errno not in _NO_ROOM:
            raise
        with suppress(OSError):
            name = error.filename or "standard output"
            print(f"semsin: cannot write {name}: {error.strerror}", file=sys.stderr)
        sys.exit(3)
    finally:
        # Libraries turn an interrupt into other errors, so it is known by the signal alone.
        if received:
            _end(received[0])
        _drop_unwritable_output()


def _one_line(message: Warning | str, *place: object, **more: object) -> str:
    return f"semsin: warning: {message}\n"


def _end(number: signal.Signals) -> None:
    with suppress(OSError):
        os.write(2, f"semsin: {_ENDINGS[number]}\n".encode())
    os._exit(128 + number)


def _drop_unwritable_output() -> None:
    """Python would flush it once more on exit, and print its own complaint."""
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
