"""Loads WeasyPrint in a second process while this one analyses, and prints the PDF there."""

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

    from reportgen.report.output.printing import Printed, Printer, PrintJob

_ENDING_SIGNALS = {signal.SIGINT, signal.SIGTERM}


def core_count() -> int:
    """The number of cores that this process may use."""
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@contextmanager
def background_printer() -> Iterator["Printer | None"]:
    """A printer for one job. None where there is no second core, or forking is not safe."""
    if sys.platform != "linux" or core_count() < 2:
        yield None
        return
    import multiprocessing

    # Not an executor: after bad input, that would wait for WeasyPrint to finish loading.
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe()
    process = context.Process(target=_print_one_job, args=(theirs, ours))
    # The other process takes no signal until it can end in silence.
    signal.pthread_sigmask(signal.SIG_BLOCK, _ENDING_SIGNALS)
    try:
        process.start()
    finally:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _ENDING_SIGNALS)
    theirs.close()

    def print_in_background(job: "PrintJob") -> "Printed":
        from reportgen.report.output.printing import print_report

        try:
            ours.send(job)
            printed: Printed = ours.recv()
        except (OSError, EOFError):
            # Whatever stopped the other process happens again here, where it can be reported.
            return print_report(job)
        return printed

    try:
        yield print_in_background
    finally:
        ours.close()
        process.terminate()
        process.join()


def _print_one_job(connection: "Connection", other_end: "Connection") -> None:
    # With this copy open, the pipe would not end when the first process does.
    other_end.close()
    # Its parent ends it with a signal, which may come at any moment, and reports any failure.
    sys.stderr = sys.stdout = open(os.devnull, "w")  # noqa: SIM115
    with suppress(Exception, KeyboardInterrupt):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _ENDING_SIGNALS)
        from reportgen.record.attachments import source_digest, toolchain
        from reportgen.report.output.printing import print_page, print_report

        # A first page costs more than any later one, and there is time to spare.
        print_page("<style>p { font-family: 'Report Sans' }</style><p>A")
        toolchain()
        source_digest()
        connection.send(print_report(connection.recv()))
