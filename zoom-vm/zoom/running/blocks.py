"""Handlers that make, read and write blocks, records and closures."""

from zoom.host import elidable, inline, is_constant, is_traced, promote, slow_path, unlikely
from zoom.loading.code import FUNCTION_CAPTURES, code, fetch
from zoom.loading.forms import branch, operation, with_lists
from zoom.loading.operands import Operand, Values
from zoom.running.machine import Machine
from zoom.storage import values
from zoom.storage.memory import copy, fill, fill_few, load, store

_FEW = 64  # bytes that a trace fills without a loop


@operation("block-alloc", ["d x x"])
def block_alloc(machine, result, tag_operand, length_operand):
    # type: (Machine, Operand, Operand, Operand) -> None
    tag = tag_operand.read(machine)
    length = length_operand.read(machine)
    machine.require(tag & ~(values.LARGEST_TAG << 1) == 1)
    machine.require(tag != values.integer(values.TAG_FUNCTION))
    machine.require(length & ~(values.LARGEST_LENGTH << 1) == 1)
    size = values.block_size(length >> 1)
    block = machine.allocate(size)
    address = machine.heap_base + block
    store(address, 0, length >> 1 << 8 | tag >> 1)
    if is_traced() and is_constant(size) and size <= _FEW:
        fill_few(address + 4, size - 4, values.UNIT)
    else:
        fill(address + 4, address + size, values.UNIT)
    result.write(machine, block)


@operation("block-make", with_lists("d n", 4))
def block_make(machine, result, new_header, slots):
    # type: (Machine, Operand, Operand, Values) -> None
    block = machine.allocate(values.block_size(slots.count(machine)))
    address = machine.heap_base + block
    store(address, 0, new_header.read(machine))
    if slots.count(machine) == 0:
        store(address, 4, values.UNIT)
    slots.copy_to(machine, address + 4)
    result.write(machine, block)


@operation("string", ["d n"])
def string(machine, result, model_offset):
    # type: (Machine, Operand, Operand) -> None
    model = machine.code_base + model_offset.read(machine)
    size = values.block_size(fetch(model, 0) >> 8 & values.LARGEST_LENGTH)
    block = machine.allocate(size)
    copy(machine.heap_base + block, model, size)
    result.write(machine, block)


@operation("block-tag", ["d r", "d x"])
def block_tag(machine, result, operand):
    # type: (Machine, Operand, Operand) -> None
    block = operand.read(machine)
    machine.require(values.is_block(block))
    result.write_integer(machine, values.integer(machine.header(block) & 0xFF))


@operation("block-length", ["d r", "d x"])
def block_length(machine, result, operand):
    # type: (Machine, Operand, Operand) -> None
    block = operand.read(machine)
    machine.require(values.is_block(block))
    word = machine.header(block)
    machine.require(word != values.CLOSURE_HEADER)
    result.write_integer(machine, values.integer(word >> 8))


@operation("block-get", ["d r i", "d r r", "d x i", "d x x"])
def block_get(machine, result, block, index):
    # type: (Machine, Operand, Operand, Operand) -> None
    slot = index.read_slot(machine, block.read(machine))
    result.write(machine, load(machine.heap_base, slot))


@operation("block-set!", ["r i r", "r r r", "r i c", "r r c", "x i x", "x x x"])
def block_set(machine, block, index, value):
    # type: (Machine, Operand, Operand, Operand) -> None
    slot = index.read_slot(machine, block.read(machine))
    machine.set_slot(slot, value.read(machine))


@branch("jump-if-record?", ["r n", "x n"])
def if_record(machine, operand, header):
    # type: (Machine, Operand, Operand) -> bool
    value = operand.read(machine)
    return values.is_block(value) and machine.header(value) == header.read(machine)


@branch("jump-unless-record?", ["r n", "x n"])
def unless_record(machine, operand, header):
    # type: (Machine, Operand, Operand) -> bool
    value = operand.read(machine)
    return not values.is_block(value) or machine.header(value) != header.read(machine)


@inline
def _checked_record(machine, value, header):
    # type: (Machine, int, int) -> int
    machine.require(values.is_block(value))
    machine.require(machine.header(value) == header)
    return value


@operation("record-check", ["r n", "x n"])
def record_check(machine, operand, header):
    # type: (Machine, Operand, Operand) -> None
    _checked_record(machine, operand.read(machine), header.read(machine))


@operation("record-get", ["d r n n", "d x n n"])
def record_get(machine, result, operand, header, distance):
    # type: (Machine, Operand, Operand, Operand, Operand) -> None
    record = _checked_record(machine, operand.read(machine), header.read(machine))
    result.write(machine, load(machine.heap_base, record + distance.read(machine)))


@operation("record-set!", ["r n n r", "r n n c", "x n n x"])
def record_set(machine, operand, header, distance, value):
    # type: (Machine, Operand, Operand, Operand, Operand) -> None
    record = _checked_record(machine, operand.read(machine), header.read(machine))
    machine.set_slot(record + distance.read(machine), value.read(machine))


@elidable
@slow_path
def _is_type(tag):
    # type: (int) -> bool
    return code.program.is_type(tag)


@operation("type-check", ["r k k", "x x x"])
def type_check(machine, operand, wanted, tolerated):
    # type: (Machine, Operand, Operand, Operand) -> None
    block = operand.read(machine)
    machine.require(values.is_block(block))
    tag = machine.header(block) & 0xFF
    if unlikely(tag != wanted.read(machine) >> 1):
        machine.require(tag == tolerated.read(machine) >> 1 or not _is_type(promote(tag)))


@operation("closure-make", with_lists("d n", 4))
def closure_make(machine, result, distance, captures):
    # type: (Machine, Operand, Operand, Values) -> None
    closure = machine.allocate(values.closure_size(captures.count(machine)))
    address = machine.heap_base + closure
    store(address, 0, values.CLOSURE_HEADER)
    store(address, 4, machine.code_word(machine.pc + distance.read(machine)))
    captures.copy_to(machine, address + 8)
    result.write(machine, closure)


@inline
def checked_entry(machine, closure):
    # type: (Machine, int) -> int
    machine.require(values.is_block(closure))
    machine.require(machine.header(closure) == values.CLOSURE_HEADER)
    return machine.code_address(promote(load(machine.heap_base, closure + 4)))


@inline
def _checked_capture(machine, closure, index):
    # type: (Machine, int, int) -> int
    machine.require(index < fetch(checked_entry(machine, closure), FUNCTION_CAPTURES))
    return closure + 8 + 4 * index


@operation("closure-get", ["d r n", "d x n"])
def closure_get(machine, result, closure, index):
    # type: (Machine, Operand, Operand, Operand) -> None
    slot = _checked_capture(machine, closure.read(machine), index.read(machine))
    result.write(machine, load(machine.heap_base, slot))


@operation("closure-set!", ["x n x"])
def closure_set(machine, closure, index, value):
    # type: (Machine, Operand, Operand, Operand) -> None
    slot = _checked_capture(machine, closure.read(machine), index.read(machine))
    machine.set_slot(slot, value.read(machine))
