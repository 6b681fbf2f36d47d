"""Reading and writing files, where the outcome depends on what the folder holds."""

import os
import signal
import stat
import subprocess

import pytest
import toolchain
from faults import injecting, traced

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


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


@pytest.mark.parametrize(
    ("old", "words", "new"),
    [
        (0o600, [], 0o600),
        (0o666, [], 0o666),
        (0o444, [], 0o444),
        (0o750, [], 0o750),
        (0o6755, [], 0o755),
        (0o640, ["executable"], 0o750),
    ],
)
def test_permissions_are_kept(copy, folder, old, words, new):
    (folder / "target").touch()
    (folder / "target").chmod(old)
    assert complaint([*copy, "source", "target", *words], folder) == ""
    assert ((folder / "target").read_bytes(), mode(folder / "target")) == (CONTENTS, new)


def test_the_new_file_is_private_until_it_has_the_old_ones_permissions(copy, folder):
    (folder / "target").touch()
    complaint([*traced("log"), *copy, "source", "target"], folder)
    [creation] = [line for line in (folder / "log").read_text().splitlines() if "O_CREAT" in line]
    assert ", 0600)" in creation


root_only = pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")


@root_only
@pytest.mark.parametrize("owners", [(1000, 1001), (1001, 1000), (2_000_000_000, 1_000_000_001)])
def test_owner_and_group_are_kept(copy, folder, owners):
    (folder / "target").touch()
    os.chown(folder / "target", *owners)
    assert complaint([*copy, "source", "target"], folder) == ""
    status = (folder / "target").stat()
    assert (status.st_size, status.st_uid, status.st_gid) == (len(CONTENTS), *owners)


@root_only
def test_another_group_does_not_inherit_the_old_groups_rights(copy, folder):
    (folder / "target").touch()
    (folder / "target").chmod(0o664)
    os.chown(folder / "target", 0, 1000)
    assert complaint([*injecting("fchown:error=EPERM"), *copy, "source", "target"], folder) == ""
    assert mode(folder / "target") == 0o644


@pytest.mark.parametrize("exists", [True, False])
def test_symbolic_links_are_followed(copy, folder, exists):
    real = folder / "far" / "r\udcffal"
    (folder / "far" / "inner").mkdir(parents=True)
    if exists:
        real.touch()
    (folder / "near").symlink_to("far/inner")
    (folder / "near" / "second").symlink_to(f"../{real.name}")
    (folder / "first").symlink_to(folder / "near" / "second")
    assert complaint([*copy, "source", "first"], folder) == ""
    assert real.read_bytes() == CONTENTS
    assert (folder / "first").is_symlink() and (folder / "near" / "second").is_symlink()
    assert names(folder / "far") == ["inner", real.name]


def test_a_circle_of_links_is_an_error(copy, folder):
    (folder / "link").symlink_to("link")
    assert complaint([*copy, "source", "link"], folder) == "too many levels of symbolic links"
    assert (folder / "link").is_symlink()


def test_the_longest_path(copy, folder):
    longest = os.pathconf(folder, "PC_PATH_MAX") - 1
    assert complaint([*copy, "source", "." + "/" * (longest - 2) + "a"], folder) == ""
    assert names(folder) == ["a", "source"]


@pytest.mark.parametrize("name", ["HUP", "INT", "QUIT", "TERM"])
def test_a_signal_waits_until_the_file_is_whole(copy, folder, name):
    (folder / "target").write_text("old")
    no_core = ["sh", "-c", 'ulimit -c 0; exec "$@"', "sh"]
    command = [*no_core, *injecting(f"fchmod:signal={name}"), *copy, "source", "target"]
    assert toolchain.run(command, cwd=folder).status == -signal.Signals[f"SIG{name}"]
    assert (folder / "target").read_bytes() == CONTENTS
    assert names(folder) == ["source", "target"]


def test_a_limit_on_the_size_of_files_leaves_nothing_behind(copy, folder):
    limited = ["sh", "-c", 'ulimit -c 0; ulimit -f 1; exec "$@"', "sh"]
    toolchain.run([*limited, *copy, "source", "target"], cwd=folder)
    assert names(folder) == ["source"]


@toolchain.every_target
def test_output_that_cannot_be_flushed_leaves_nothing_behind(engine, tmp_path, tmp_path_factory):
    text = '(int-print 1) (file-write "target" "text")'
    program = toolchain.build(text, engine, tmp_path_factory.mktemp("program"))
    with open(os.devnull) as unwritable:
        done = subprocess.run(program, cwd=tmp_path, stdout=unwritable)
    assert done.returncode == 70
    assert names(tmp_path) == []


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


@pytest.mark.parametrize("name", ["/dev/fd/1", "link"])
def test_a_stream_that_goes_to_a_file_is_written_in_place(copy, folder, name):
    (folder / "link").symlink_to("/dev/fd/1")
    (folder / "log").write_bytes(b"earlier")
    with (folder / "log").open("ab") as log:
        subprocess.run([*copy, "source", name], cwd=folder, stdout=log, check=True)
    assert (folder / "log").read_bytes() == b"earlier" + CONTENTS


def test_a_pipe_is_read_to_its_end(copy, folder):
    toolchain.run([*copy, "/dev/fd/0", "target"], cwd=folder, input=CONTENTS * 10)
    assert (folder / "target").read_bytes() == CONTENTS * 10


@pytest.mark.parametrize(("size", "cause"), [(2**24 - 1, ""), (2**24, "file too large")])
def test_the_largest_file_fills_a_vector(copy, folder, size, cause):
    os.truncate(folder / "source", size)
    assert complaint([*copy, "source", "target"], folder) == cause
    assert cause or (folder / "target").stat().st_size == size


@toolchain.every_target
def test_a_negative_count_is_an_error(engine, tmp_path):
    result = toolchain.run_text('(file-read-start "program.l3" -1)', engine, tmp_path)
    assert result.status == 70
    assert "file-read-start: the count is negative" in result.stderr


@toolchain.every_target
def test_a_link_leads_to_a_drive_unless_a_folder_has_its_name(engine, tmp_path):
    for name in ("drive", "folder"):
        (tmp_path / name).mkdir()
        (tmp_path / name / "link").symlink_to("c:/x")
    (tmp_path / "folder" / "c:").mkdir()
    text = '(print (file-follow-links "drive/link") (file-follow-links "folder/link"))'
    assert toolchain.run_text(text, engine, tmp_path).stdout == "c:/x folder/c:/x\n"
