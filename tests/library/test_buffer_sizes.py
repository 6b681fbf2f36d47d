"""A buffer's room follows the elements that it has now."""

import pytest
import toolchain


@toolchain.every_target
@pytest.mark.parametrize(
    "drain",
    ["(buffer-truncate! buffer 3)", "(int-for-each 3 100000 (fun (i) (buffer-pop! buffer)))"],
    ids=["truncate", "pop"],
)
def test_a_drained_buffer_gives_its_memory_back(drain, engine, tmp_path):
    program = f"""
    (def drained (fun (n)
      (let ((buffer (buffer-make)))
        (int-for-each 0 100000 (fun (i) (buffer-add! buffer (+ n i))))
        {drain}
        buffer)))
    (vector-for-each (fun (buffer) (buffer-for-each int-print buffer)) (vector-tabulate 60 drained))
    """
    result = toolchain.run_text(program, engine, tmp_path, env={"L3_HEAP": "16M"})
    assert result == toolchain.Result(0, "".join(f"{n}{n + 1}{n + 2}" for n in range(60)), "")
