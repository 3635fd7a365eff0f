"""Why the operating system refused a file, in the reader's language where that is common."""

import errno

from validator.messages import Message

_CODES = {
    errno.ENOENT: "files.os.no-such-file",
    errno.EACCES: "files.os.no-permission",
    errno.EPERM: "files.os.not-permitted",
    errno.EISDIR: "files.os.is-folder",
    errno.ENOTDIR: "files.os.not-a-folder",
    errno.ENOSPC: "files.os.disk-full",
    errno.EROFS: "files.os.read-only",
    errno.ENAMETOOLONG: "files.os.name-too-long",
    errno.EPIPE: "files.os.pipe-closed",
}


def os_reason(error: OSError) -> Message | str:
    code = _CODES.get(error.errno or 0)
    return Message(code) if code else error.strerror or str(error)
