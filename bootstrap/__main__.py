"""The command line: l3-stage0 FILE [-o OUT], or l3-stage0 --run FILE [-- ARG...]."""

import argparse
import os
import sys
from pathlib import Path

from .compiler import compile_file
from .output import write_output
from .python.run import run_file
from .source import CompileError, error

SOURCE_SUFFIXES = {".l3", ".l3m", ".ml3"}


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="l3-stage0", description="Compile a program in subset S of L3 to zoom bytecode."
    )
    parser.add_argument("file", metavar="FILE", type=Path)
    goal = parser.add_mutually_exclusive_group()
    goal.add_argument("-o", metavar="OUT", type=Path, help="default: FILE's stem, plus .mbc")
    goal.add_argument("--run", action="store_true", help="run it in Python, on the words after --")
    words = sys.argv[1:]
    dashes = words.index("--") if "--" in words and "--run" in words else len(words)
    arguments = parser.parse_args(words[:dashes])
    source: Path = arguments.file
    output: Path = arguments.o or Path(source.stem + ".mbc")

    try:
        if arguments.run:
            return run_file(source, words[dashes + 1 :])
        content = compile_file(source)
        suffixes = {output.suffix, Path(os.path.realpath(output)).suffix}
        if os.path.exists(output) and (suffixes & SOURCE_SUFFIXES or output.samefile(source)):
            raise error(None, f"refusing to overwrite the source file {output}")
        write_output(output, content)
    except CompileError as failure:
        print(failure, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
