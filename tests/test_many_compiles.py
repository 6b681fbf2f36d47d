"""One process compiles many programs, and nothing of one compile reaches the next."""

import pytest
import toolchain

pytestmark = toolchain.native_host_only

EXAMPLES = toolchain.ROOT / "examples"
SOURCES = ["queens.l3", "collatz.slang", "hanoi.scm", "lisp.l3", "factors.l98", "primes.lam"]
JOBS = [(source, target) for target in ("zoom", "x86-64", "wasm") for source in SOURCES]
ROUNDS = 4
HEAP = "4M"

# Each line of the input is a command line, with tabs between its words.
HOST = """
(import "selfhost/driver/all.l3")
(import "selfhost/languages/all.l3")
(import "selfhost/source/compilation.l3")

(def extras (extras-make (table-make) language-for-path (fun (options) #f) #f #f))
(def leak? (not (list-empty? (program-arguments))))

(rec next ((line (line-read)) (leaked list-empty))
  (when line
    (driver-main (string-split line (int->char 9)) extras)
    (next (line-read) (if leak? (list-prepend (compilation-current) leaked) leaked))))
"""


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    folder = tmp_path_factory.mktemp("host")
    (folder / "selfhost").symlink_to(toolchain.ROOT / "selfhost")
    return toolchain.build(HOST, "native", folder)


def words(job, output):
    source, target = job
    return ["--target", target, source, "-o", str(output)]


def compile_all(command, folder):
    """Every other round goes backwards, so that each job follows different ones."""
    jobs = [job for round in range(ROUNDS) for job in JOBS[:: (-1) ** round]]
    outputs = [(job, folder / str(number)) for number, job in enumerate(jobs)]
    lines = "".join("\t".join(words(*output)) + "\n" for output in outputs)
    return toolchain.run(command, input=lines, cwd=EXAMPLES, env={"L3_HEAP": HEAP}), outputs


def test_the_bytes_are_those_of_separate_runs(host, tmp_path):
    separate = {}
    for job in JOBS:
        assert toolchain.l3(*words(job, tmp_path / "separate"), cwd=EXAMPLES).status == 0
        separate[job] = (tmp_path / "separate").read_bytes()
    result, outputs = compile_all(host, tmp_path)
    assert result == toolchain.Result(0, "", "")
    assert [(job, path.name) for job, path in outputs if path.read_bytes() != separate[job]] == []


def test_the_heap_is_too_small_for_a_leak(host, tmp_path):
    """The host keeps no more of each compile than its sources."""
    result, outputs = compile_all([*host, "leak"], tmp_path)
    assert result.status == 70 and "out of memory" in result.stderr
    assert outputs[0][1].exists()
