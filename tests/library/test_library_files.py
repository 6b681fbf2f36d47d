"""Reading and writing files, where the outcome depends on what the folder holds."""

import os
import stat
import subprocess

import pytest
import toolchain

COPY = """
(def arguments (program-arguments))
(def bytes (file-read-bytes (list-head arguments)))
(def result
  (if (system-error? bytes)
      bytes
      (file-write-bytes (list-second arguments) bytes (= (list-length arguments) 3))))
(if (system-error? result) (error-print (system-error-message result)))
"""
CONTENTS = bytes(range(256)) * 100


@pytest.fixture(scope="module", params=["zoom", "native"])
def copy(request, tmp_path_factory):
    """The command `copy FROM TO [executable]`, which reports a failure on standard error."""
    return toolchain.build(COPY, request.param, tmp_path_factory.mktemp("copy"))


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "source").write_bytes(CONTENTS)
    return tmp_path


def complaint(command, folder):
    result = toolchain.run(command, cwd=folder)
    assert result.status == 0, result.stderr
    return result.stderr


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.mark.parametrize("name", ["plain", "é with spaces", "not-utf8-\udcff", "n" * 255])
def test_a_write_leaves_only_the_file(copy, folder, name):
    assert complaint([*copy, "source", name], folder) == ""
    assert (folder / name).read_bytes() == CONTENTS
    assert names(folder) == sorted([name, "source"])
    assert not (folder / name).stat().st_mode & stat.S_IXUSR


def test_an_executable_is_marked_as_one(copy, folder):
    assert complaint([*copy, "source", "target", "executable"], folder) == ""
    assert (folder / "target").stat().st_mode & stat.S_IXUSR


def test_a_reader_of_the_old_file_is_not_disturbed(copy, folder):
    (folder / "target").write_text("old")
    with (folder / "target").open() as reader:
        assert complaint([*copy, "source", folder / "target"], folder) == ""
        assert reader.read() == "old"
    assert (folder / "target").read_bytes() == CONTENTS


def test_another_writers_temporary_file_is_left_alone(copy, folder):
    (folder / ".l3-0.tmp").write_text("theirs")
    assert complaint([*copy, "source", "target"], folder) == ""
    assert (folder / ".l3-0.tmp").read_text() == "theirs"
    assert names(folder) == [".l3-0.tmp", "source", "target"]


def test_a_write_that_fails_halfway_changes_nothing(copy, folder):
    (folder / "target").write_text("old")
    limited = ["sh", "-c", 'trap "" XFSZ; ulimit -f 1; exec "$@"', "sh"]
    assert complaint([*limited, *copy, "source", "target"], folder) == "file too large"
    assert (folder / "target").read_text() == "old"
    assert names(folder) == ["source", "target"]


@pytest.mark.parametrize(
    ("target", "cause"),
    [
        ("missing/target", "no such file or directory"),
        ("", "no such file or directory"),
        (".", "is a directory"),
        ("n" * 256, "file name too long"),
    ],
    ids=["no folder", "empty", "folder", "long"],
)
def test_a_bad_target_leaves_nothing_behind(copy, folder, target, cause):
    assert complaint([*copy, "source", target], folder) == cause
    assert names(folder) == ["source"]


# Through a link, so that a faulty library could replace only the link.
@pytest.mark.parametrize(("device", "cause"), [("null", ""), ("full", "no space left on device")])
def test_a_device_is_written_in_place(copy, folder, device, cause):
    if not os.path.exists(f"/dev/{device}"):
        pytest.skip(f"this system has no /dev/{device}")
    (folder / "device").symlink_to(f"/dev/{device}")
    assert complaint([*copy, "source", "device"], folder) == cause
    assert (folder / "device").is_symlink()
    assert names(folder) == ["device", "source"]


def test_a_pipe_is_written_in_place(copy, folder):
    os.mkfifo(folder / "pipe")
    with open(os.open(folder / "pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        (folder / "source").write_text("short")
        assert complaint([*copy, "source", "pipe"], folder) == ""
        assert reader.read() == b"short"


def test_a_stream_that_goes_to_a_file_is_written_in_place(copy, folder):
    (folder / "log").write_bytes(b"earlier")
    with (folder / "log").open("ab") as log:
        subprocess.run([*copy, "source", "/dev/fd/1"], cwd=folder, stdout=log, check=True)
    assert (folder / "log").read_bytes() == b"earlier" + CONTENTS


def test_a_pipe_is_read_to_its_end(copy, folder):
    toolchain.run([*copy, "/dev/fd/0", "target"], cwd=folder, input=CONTENTS * 10)
    assert (folder / "target").read_bytes() == CONTENTS * 10


@pytest.mark.parametrize(("size", "cause"), [(2**24 - 1, ""), (2**24, "file too large")])
def test_the_largest_file_fills_a_vector(copy, folder, size, cause):
    os.truncate(folder / "source", size)
    assert complaint([*copy, "source", "target"], folder) == cause
    assert cause or (folder / "target").stat().st_size == size
