"""Runs a command under strace, to see its system calls or to make some of them fail."""

import shutil

import pytest


def traced(log, *options):
    """The words that go before the command. strace writes to the file `log`."""
    return [shutil.which("strace") or pytest.skip("needs strace"), "-qq", "-o", log, *options]


def injecting(*faults):
    """The same, for faults such as "fsync:error=EIO:when=2" or "write:signal=TERM"."""
    return traced("/dev/null", *(f"--inject={fault}" for fault in faults))
