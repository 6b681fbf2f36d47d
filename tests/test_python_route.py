"""python -m bootstrap --run, and getting Python 2.7. Test programs run on the engine `python`."""

import hashlib
import http.server
import io
import sys
import tarfile
import threading

import pytest
import toolchain
from toolchain import ROOT, Result

from scripts import get_python2


def run_in_python(text, folder, *arguments, **options):
    (folder / "p.l3").write_text(text)
    return toolchain.run([*toolchain.IN_PYTHON, folder / "p.l3", "--", *arguments], **options)


def test_the_core_writes_the_bytes_that_l3_does(tmp_path):
    words = ["--target", "wasm", ROOT / "examples" / "queens.l3", "-o"]
    core = [*toolchain.IN_PYTHON, ROOT / "selfhost" / "mr-e.l3", "--"]
    assert toolchain.run([*core, *words, tmp_path / "python"]) == Result(0, "", "")
    assert toolchain.l3(*words, tmp_path / "l3").status == 0
    assert (tmp_path / "python").read_bytes() == (tmp_path / "l3").read_bytes()


def test_the_words_after_the_dashes_are_the_programs(tmp_path):
    result = run_in_python("(print (program-arguments)) (halt 3)", tmp_path, "-o", "--run")
    assert result == Result(3, '("-o" "--run")\n', "")


def test_closures_made_in_a_loop_keep_their_own_round(tmp_path):
    text = """
    (rec loop ((i 0) (all list-empty))
      (if (< i 3)
          (loop (+ i 1) (list-prepend (fun () i) all))
          (print (list-map (fun (f) (f)) all))))
    """
    assert run_in_python(text, tmp_path).stdout == "(2 1 0)\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('(print 1)\n  (error "no good")', "p.l3:2:3: error: no good\n"),
        ("(print 1)\n(print (/ 1 0))", "p.l3:2:8: error: division by zero\n"),
    ],
)
def test_an_error_names_the_programs_place(tmp_path, text, message):
    assert run_in_python(text, tmp_path) == Result(70, "1\n", message)


def test_nesting_that_python_cannot_take_is_refused(tmp_path):
    result = run_in_python("(print " + "(@+ 1 " * 500 + "0" + ")" * 501, tmp_path)
    assert result.status == 1 and "nested more deeply than Python allows" in result.stderr


# Python 2.7


def archive(install):
    """A stand-in for Python's source, whose Makefile has that recipe to install."""
    makefile = f"all libinstall sharedinstall:\naltbininstall:\n\t{install}\n"
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as files:
        for name, text in {"configure": "#!/bin/sh\n", "Makefile": makefile}.items():
            entry = tarfile.TarInfo(f"Python/{name}")
            entry.size, entry.mode = len(text), 0o755
            files.addfile(entry, io.BytesIO(text.encode()))
    return packed.getvalue()


WHOLE = archive("mkdir -p $(DESTDIR)/bin $(DESTDIR)/lib/python2.7/ensurepip")


@pytest.fixture
def server():
    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(404 if self.path == "/missing" else 200)
            self.send_header("Content-Length", len(WHOLE))
            self.end_headers()
            self.wfile.write(WHOLE[:-9] if self.path == "/cut" else WHOLE)

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as listening:
        threading.Thread(target=listening.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{listening.server_port}"
        listening.shutdown()


def test_python_2_is_downloaded_and_built(server, tmp_path):
    content = get_python2.download(server, hashlib.sha256(WHOLE).hexdigest())
    get_python2.build(content, tmp_path / "python2")
    assert [path.name for path in tmp_path.iterdir()] == ["python2"]
    assert (tmp_path / "python2" / "bin").is_dir()


@pytest.mark.parametrize(
    ("path", "reason"),
    [("/missing", "Not Found"), ("/cut", "IncompleteRead"), ("/other", "not the archive")],
)
def test_a_bad_download_is_one_line_and_leaves_nothing(server, tmp_path, path, reason):
    command = [sys.executable, ROOT / "scripts" / "get_python2.py", tmp_path / "python2"]
    result = toolchain.run(command, env={"PYTHON2_URL": server + path, "no_proxy": "*"})
    assert (result.status, result.stderr.count("\n")) == (1, 1) and reason in result.stderr
    assert not list(tmp_path.iterdir())


def test_a_failed_build_leaves_only_its_log(tmp_path):
    with pytest.raises(SystemExit, match="could not be built; see .*log"):
        get_python2.build(archive("false"), tmp_path / "python2")
    assert not (tmp_path / "python2").exists()
