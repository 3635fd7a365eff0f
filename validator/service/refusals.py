"""Why a request is turned down. Each message is written for the person who sent it."""

from http import HTTPStatus

from validator.errors import FileError, StackauditError
from validator.messages import Message


def message_of(error: StackauditError) -> object:
    """Not yet in words: the error's own would be in the language of the place that raised it."""
    if isinstance(error, FileError):
        return Message("general.at-line", file=error.file, line=error.line, cause=error.message)
    return BaseException.__dict__["args"].__get__(error)[0]


class RefusalError(StackauditError):
    status = HTTPStatus.BAD_REQUEST


class UnknownCallerError(RefusalError):
    status = HTTPStatus.UNAUTHORIZED


class ForbiddenError(RefusalError):
    status = HTTPStatus.FORBIDDEN


class NotFoundError(RefusalError):
    status = HTTPStatus.NOT_FOUND


class ConflictError(RefusalError):
    status = HTTPStatus.CONFLICT


class TooLargeError(RefusalError):
    status = HTTPStatus.REQUEST_ENTITY_TOO_LARGE


class TooOftenError(RefusalError):
    status = HTTPStatus.TOO_MANY_REQUESTS

    def __init__(self, message: Message, wait_seconds: int) -> None:
        super().__init__(message)
        self.wait_seconds = wait_seconds


class UnavailableError(RefusalError):
    status = HTTPStatus.SERVICE_UNAVAILABLE
