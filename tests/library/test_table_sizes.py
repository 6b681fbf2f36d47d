"""A table's room follows the keys that it has now, also while it is being walked."""

import pytest
import toolchain
from toolchain import every_target

FILL = "(def fill! (fun (table count) (int-for-each 0 count (fun (i) (table-set! table i i)))))"


@every_target
def test_a_drained_table_gives_its_memory_back(engine, tmp_path):
    program = f"""{FILL}
    (def drained (fun (kept)
      (let ((table (table-make)))
        (fill! table 20000)
        (int-for-each 0 20000 (fun (i) (if (!= i kept) (table-remove! table i))))
        table)))
    (vector-for-each (fun (table) (list-for-each int-print (table-keys table)))
                     (vector-tabulate 60 drained))"""
    result = toolchain.run_text(program, engine, tmp_path, env={"L3_HEAP": "16M"})
    assert result == toolchain.Result(0, "".join(map(str, range(60))), "")


@every_target
def test_keys_that_pass_through_during_a_walk_take_no_room(engine, tmp_path):
    program = """
    (def queue (table-make))
    (table-set! queue 0 #t)
    (table-for-each (fun (key value)
                      (table-remove! queue key)
                      (if (< key 1000000) (table-set! queue (+ key 1) #t) (int-print key)))
                    queue)"""
    result = toolchain.run_text(program, engine, tmp_path, env={"L3_HEAP": "16M"})
    assert result == toolchain.Result(0, "1000000", "")


@pytest.mark.parametrize("engine", ["stage0", "zoom", "native", *toolchain.INTERPRETERS])
def test_nested_walks_keep_their_places_as_the_table_shrinks_and_grows(engine, tmp_path):
    program = f"""{FILL}
    (def table (table-make))
    (def put (fun (n) (int-print n) (char-print ' ')))
    (def inner (fun (key value)
      (put key)
      (cond ((= key 200)
             (int-for-each 0 500 (fun (i) (if (> (% i 100) 0) (table-remove! table i)))))
            ((= key 400) (int-for-each 1000 1100 (fun (i) (table-set! table i i)))))))
    (fill! table 500)
    (table-for-each (fun (key value) (put key) (if (= key 50) (table-for-each inner table))) table)
    """
    rest = [300, 400, *range(1000, 1100)]
    seen = [*range(51), *range(201), *rest, 100, 200, *rest]
    result = toolchain.run_text(program, engine, tmp_path)
    assert result == toolchain.Result(0, "".join(f"{key} " for key in seen), "")


@every_target
def test_a_full_table_can_replace_its_keys_but_takes_no_more(engine, tmp_path):
    program = f"""{FILL}
    (def table (table-make))
    (fill! table 4194304)
    (int-for-each 1 10000 (fun (i) (table-remove! table i) (table-set! table (- i) i)))
    (int-print (+ (table-count table) (table-get table -9999)))
    (table-set! table 1 1)"""
    result = toolchain.run_text(program, engine, tmp_path)
    assert (result.status, result.stdout) == (70, str(4194304 + 9999))
    assert "a table holds at most 4194304 keys" in result.stderr
