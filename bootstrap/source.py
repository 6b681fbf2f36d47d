"""Source files, places in them, and errors at those places."""

import os
from dataclasses import dataclass
from pathlib import Path

SIZE_LIMIT = 16_000_000


@dataclass(frozen=True)
class Source:
    path: Path
    name: str  # What run-time errors call the file.
    library: bool = False

    def beside(self, written: str) -> Path:
        """What is not beside a symbolic link may be beside its target."""
        near, far = self.path.parent / written, self.path.resolve().parent / written
        return far if not os.path.exists(near) and os.path.exists(far) else near


@dataclass(frozen=True, slots=True)
class Position:
    source: Source
    line: int
    column: int


class CompileError(Exception):
    """One or more diagnostics, a line each."""


def diagnostic(position: Position | None, message: str) -> str:
    if position is None:
        return f"error: {message}"
    return f"{position.source.path}:{position.line}:{position.column}: error: {message}"


def error(position: Position | None, message: str) -> CompileError:
    return CompileError(diagnostic(position, message))


def read_text(path: Path, asked_at: Position | None) -> str:
    """The file's text, each line ended by a line feed alone."""
    try:
        with path.open(encoding="utf-8", errors="surrogateescape") as file:
            text = file.read(SIZE_LIMIT + 1)
    except OSError as failure:
        raise error(asked_at, f"cannot read {path}: {failure.strerror}") from None
    except ValueError:
        raise error(asked_at, f"cannot read {str(path)!r}: not a valid path") from None
    if len(text) > SIZE_LIMIT:
        raise error(asked_at, f"{path} is longer than {SIZE_LIMIT} characters")
    return text
