"""Programs see Linux's error numbers on every system. Systems agree on most below 35."""

import errno

_LINUX_NUMBERS = {
    errno.EAGAIN: 11,  # BSD and macOS swap this and the next
    errno.EDEADLK: 35,
    errno.ENAMETOOLONG: 36,
    errno.ENOLCK: 37,
    errno.ENOSYS: 38,
    errno.ENOTEMPTY: 39,
    errno.ELOOP: 40,
    errno.EOVERFLOW: 75,
    errno.EILSEQ: 84,
    errno.EOPNOTSUPP: 95,
    errno.ECONNRESET: 104,
    errno.ETIMEDOUT: 110,
    errno.ESTALE: 116,
    errno.EDQUOT: 122,
}


def as_on_linux(number):
    # type: (int) -> int
    return _LINUX_NUMBERS.get(number, number)
