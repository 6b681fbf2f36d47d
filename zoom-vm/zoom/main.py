"""The command line: reads a file, sets up memory and runs the program."""

import os

from zoom.file.disassembler import disassemble
from zoom.file.program import Program
from zoom.file.reader import LARGEST_FILE, read_program
from zoom.file.verifier import verify
from zoom.host import WITH_JIT
from zoom.jit import tracing
from zoom.loading.loader import load_program
from zoom.outside import signals
from zoom.outside.posix import close_if_descriptor
from zoom.outside.raw_mode import raw_mode
from zoom.outside.settings import Settings
from zoom.outside.streams import (
    BUFFER_SIZE,
    error_number,
    hold_closed_streams,
    read_some,
    standard_output,
    write_error,
)
from zoom.outside.system import program_arguments
from zoom.running import interpreter
from zoom.running.faults import report
from zoom.stops import STATUS_BAD_FILE, STATUS_RUN_TIME_ERROR, STATUS_USAGE, BadFile, Exit, Fault
from zoom.storage import heap, stack
from zoom.storage.memory import MIB, reserve, round_up, unreserve

VERSION = "0.1.0"

_OPTIONS = ["--disassemble", "--help", "--version"]
_HELP = """\
usage: zoom PROGRAM [ARG...]
       zoom --disassemble PROGRAM

Runs a bytecode file made by 'l3 --target zoom'.

  --disassemble   list the program's instructions instead of running it
  --help          show this text
  --version       show the version

environment (sizes are bytes, with an optional K, M or G):
  L3_HEAP         the most live data, up to the default of 1G
  L3_STACK        the deepest stack, up to the default of 1G
  L3_NURSERY      the size of the young generation
  L3_GC_STRESS=1  collect at every allocation, and verify the heap
"""

# The most address space left for the VM's own needs, when there is a limit on it.
_HEADROOM = 64 * MIB


def main(argv):
    # type: (list[str]) -> int
    standard_output.open()
    signals.start()
    hold_closed_streams()
    stop = Exit(0)
    try:
        _obey(argv[1:])
    except Exit as requested:
        stop = requested
    except Fault as fault:
        stop = Exit(STATUS_RUN_TIME_ERROR, report(fault))
    except MemoryError:
        stop = Exit(STATUS_RUN_TIME_ERROR, "error: out of memory\n")
    try:
        standard_output.flush()
    except Exit as failure:
        stop = Exit(failure.status, failure.message + stop.message)
    write_error(stop.message)
    raw_mode.leave()
    return stop.status


def _obey(words):
    # type: (list[str]) -> None
    first = words[0] if words else ""
    if first == "--help" or first == "-h":
        standard_output.write(_HELP)
    elif first == "--version":
        standard_output.write("zoom %s\n" % VERSION)
    elif first == "--disassemble":
        if len(words) != 2:
            raise _usage("--disassemble takes one file")
        disassemble(_open_program(words[1]))
    elif first == "--":
        _run(words[1:])
    elif first.startswith("-"):
        raise _usage("unknown option '%s'; did you mean '%s'?" % (first, _nearest_option(first)))
    else:
        _run(words)


def _usage(problem):
    # type: (str) -> Exit
    advice = "usage: zoom PROGRAM [ARG...]; see zoom --help"
    return Exit(STATUS_USAGE, "zoom: error: %s\n%s\n" % (problem, advice))


def _nearest_option(word):
    # type: (str) -> str
    stem = word.lstrip("-").lower()
    nearest = _OPTIONS[0]
    for option in _OPTIONS:
        if option[2:].startswith(stem):
            return option
        if _edit_distance(stem, option[2:]) < _edit_distance(stem, nearest[2:]):
            nearest = option
    return nearest


def _edit_distance(a, b):
    # type: (str, str) -> int
    row = [index for index in range(len(b) + 1)]
    for letter in a:
        above = row
        row = [above[0] + 1]
        for index in range(len(b)):
            replaced = above[index] + (0 if letter == b[index] else 1)
            row.append(min(replaced, min(above[index + 1], row[index]) + 1))
    return row[-1]


def _read_file(path):
    # type: (str) -> str
    """Stops soon after the largest size, so that an endless file is refused too."""
    chunks = []
    size = 0
    descriptor = os.open(path, os.O_RDONLY, 0)
    while size <= LARGEST_FILE:
        chunks.append(read_some(descriptor, BUFFER_SIZE))
        if not chunks[-1]:
            break
        size += len(chunks[-1])
    os.close(descriptor)
    return "".join(chunks)


def _open_program(path):
    # type: (str) -> Program
    try:
        program = read_program(_read_file(path))
        verify(program)
        return program
    except OSError as error:
        reason = "cannot read it: " + os.strerror(error_number(error)).lower()
    except BadFile as refusal:
        reason = refusal.reason
    raise Exit(STATUS_BAD_FILE, "zoom: %s: error: %s\n" % (path, reason))


def _run(words):
    # type: (list[str]) -> None
    if not words:
        raise _usage("no program to run")
    settings = Settings()
    program = _open_program(words[0])
    close_if_descriptor(words[0])
    load_program(program)
    _map_memory(program, settings)
    program_arguments.extend(words)
    if WITH_JIT:
        tracing.run(program.functions[0].entry(), stack.stack.bottom)
    else:
        interpreter.dispatch_loop(program.functions[0].entry(), stack.stack.bottom)


def _map_memory(program, settings):
    # type: (Program, Settings) -> None
    """Where address space is short, as under ulimit -v, the limits shrink until they fit."""
    margin = 0
    for function in program.functions:
        margin = max(margin, 4 * function.registers)
    while True:
        stack_size = round_up(stack.region_size(settings.stack, margin))
        size = stack_size + heap.region_size(settings, len(program.functions))
        headroom = min(size, _HEADROOM)
        region = reserve(size + headroom)
        if region != 0:
            break
        if not settings.shrink():
            raise MemoryError
    unreserve(region + size, headroom)
    stack.stack.start(region, settings.stack, margin)
    heap.heap.start(region + stack_size, settings, program.functions)
