"""The operations of the system primitive. Each gives a result or a negative errno."""

import errno
import os
import stat

from rpython.rlib.rarithmetic import intmask
from rpython.rlib.rstring import assert_str0

from zoom.host import slow_path
from zoom.outside import error_numbers, files, posix, terminal
from zoom.outside.streams import error_number, read_some, standard_input, standard_output, write_all
from zoom.running.descriptions import name_of
from zoom.storage import values
from zoom.storage.heap import is_data, length, set_slot_to_integer, slot

_CREATE = os.O_WRONLY | os.O_CREAT
_OPEN_MODES = [
    (os.O_RDONLY, 0),
    (_CREATE | os.O_TRUNC, 0o666),
    (_CREATE | os.O_APPEND, 0o666),
    (_CREATE | os.O_EXCL, 0o666),
    (_CREATE | os.O_EXCL, 0o777),
    (_CREATE | os.O_EXCL, files.PRIVATE),
]

program_arguments = []  # type: list[str]


def _require(condition):
    # type: (bool) -> None
    if not condition:
        raise OSError(errno.EINVAL, "")


def _number(value):
    # type: (int) -> int
    _require(values.is_integer(value))
    return value >> 1


def _capacity(block):
    # type: (int) -> int
    _require(is_data(block))
    return length(block)


def _count(value, block):
    # type: (int, int) -> int
    count = _number(value)
    _require(0 <= count <= _capacity(block))
    return count


def _bytes(block, count):
    # type: (int, int) -> str
    return "".join([chr(_number(slot(block, index)) & 0xFF) for index in range(count)])


def _path(block):
    # type: (int) -> str
    text = _bytes(block, _capacity(block))
    _require("\0" not in text)
    path = assert_str0(text)  # type: str
    return path


def _deliver(data, block):
    # type: (str, int) -> int
    for index in range(min(len(data), _capacity(block))):
        set_slot_to_integer(block, index, ord(data[index]))
    return len(data)


def _deliver_word(words, index, block):
    # type: (list[str], int, int) -> int
    _capacity(block)
    return _deliver(words[index], block) if 0 <= index < len(words) else -1


def _environment_words():
    # type: () -> list[str]
    return [name + "=" + value for name, value in os.environ.items()]


def _argument(index, block, _):
    # type: (int, int, int) -> int
    return _deliver_word(program_arguments, _number(index), block)


def _environment(index, block, _):
    # type: (int, int, int) -> int
    return _deliver_word(_environment_words(), _number(index), block)


def _open(path, mode, _):
    # type: (int, int, int) -> int
    _require(0 <= _number(mode) < len(_OPEN_MODES))
    flags, permissions = _OPEN_MODES[_number(mode)]
    return os.open(_path(path), flags, permissions)


def _close(descriptor, _b, _c):
    # type: (int, int, int) -> int
    os.close(_number(descriptor))
    return 0


def _read(descriptor, block, wanted):
    # type: (int, int, int) -> int
    count = _count(wanted, block)
    standard_output.flush()
    data = standard_input.take_buffered(count) if _number(descriptor) == 0 else ""
    return _deliver(data if data else read_some(_number(descriptor), count), block)


def _write(descriptor, block, count):
    # type: (int, int, int) -> int
    data = _bytes(block, _count(count, block))
    standard_output.flush()
    write_all(_number(descriptor), data)
    return len(data)


def _rename(source, target, _):
    # type: (int, int, int) -> int
    os.rename(_path(source), _path(target))
    return 0


def _remove(path, _b, _c):
    # type: (int, int, int) -> int
    os.unlink(_path(path))
    return 0


def _status(path, block, _):
    # type: (int, int, int) -> int
    _require(_capacity(block) >= 16)
    status = os.stat(_path(path))
    for index in range(8):
        set_slot_to_integer(block, index, intmask(status.st_dev) >> 8 * index & 0xFF)
        set_slot_to_integer(block, 8 + index, intmask(status.st_ino) >> 8 * index & 0xFF)
    return 0 if stat.S_ISREG(status.st_mode) else 1 if stat.S_ISDIR(status.st_mode) else 2


def _terminal(descriptor, mode, _):
    # type: (int, int, int) -> int
    return terminal.control(_number(descriptor), _number(mode))


def _clock(_a, _b, _c):
    # type: (int, int, int) -> int
    return posix.microseconds()


def _replace_process(program, arguments):
    # type: (int, list[str]) -> int
    if values.is_integer(program):
        return posix.execute_descriptor(_number(program), arguments, _environment_words())
    return posix.execute_path(_path(program), arguments)


def _execute(program, block, unwanted):
    # type: (int, int, int) -> int
    words = _bytes(block, _capacity(block)).split("\0")
    _require(words.pop() == "")
    arguments = [assert_str0(word) for word in words]
    standard_output.flush()
    if not values.is_integer(unwanted):
        return _replace_process(program, arguments)
    posix.close_on_execute(_number(unwanted), True)
    try:
        return _replace_process(program, arguments)
    finally:
        posix.close_on_execute(_number(unwanted), False)


def _memory_file(_a, _b, _c):
    # type: (int, int, int) -> int
    return posix.memory_file()


def _host(_a, _b, _c):
    # type: (int, int, int) -> int
    return 1 if posix.IS_X86_64_LINUX else 0


def _interrupt(mode, _b, _c):
    # type: (int, int, int) -> int
    return terminal.interrupt(_number(mode))


def _name(value, block, _):
    # type: (int, int, int) -> int
    _capacity(block)
    name = name_of(value)
    return _deliver(name, block) if name else -1


def _link(path, block, _):
    # type: (int, int, int) -> int
    _capacity(block)
    return _deliver(os.readlink(_path(path)), block)


def _sync(descriptor, _b, _c):
    # type: (int, int, int) -> int
    os.fsync(_number(descriptor))
    return 0


def _protect(descriptor, mode, model):
    # type: (int, int, int) -> int
    _require(0 <= _number(mode) <= 2)
    if _number(mode) == 0:
        os.fchmod(_number(descriptor), files.PRIVATE)
    else:
        files.copy_access(_number(descriptor), _path(model), _number(mode) == 2)
    return 0


def _hold(mode, _b, _c):
    # type: (int, int, int) -> int
    _require(0 <= _number(mode) <= 1)
    files.hold_signals(_number(mode) == 1)
    return 0


def _entries(path, block, _):
    # type: (int, int, int) -> int
    _capacity(block)
    return _deliver("".join([name + "\0" for name in os.listdir(_path(path))]), block)


def _make_folder(path, _b, _c):
    # type: (int, int, int) -> int
    os.mkdir(_path(path), 0o777)
    return 0


_OPERATIONS = [
    _argument,
    _environment,
    _open,
    _close,
    _read,
    _write,
    _rename,
    _remove,
    _status,
    _terminal,
    _clock,
    _execute,
    _memory_file,
    _host,
    _interrupt,
    _name,
    _link,
    _sync,
    _protect,
    _hold,
    _entries,
    _make_folder,
]


@slow_path
def perform(operation, a, b, c):
    # type: (int, int, int, int) -> int
    while True:
        try:
            _require(0 <= operation < len(_OPERATIONS))
            return _OPERATIONS[operation](a, b, c)
        except OSError as error:
            if error.errno != errno.EINTR:
                return -error_numbers.as_on_linux(error_number(error))
