"""Errors that stop a run. A bad record is not one of them: it gets the verdict `invalid`."""

from typing import Any

from validator.messages import Message, language_in_force, styled


class StackauditError(Exception):
    """The tool could not do its job. It holds a `Message`, which `str()` words for the user."""

    def __init__(self, *args: object) -> None:
        super().__init__(*args)
        # It may be caught where another language is in force.
        self._language = language_in_force()

    def __str__(self) -> str:
        with styled(language=self._language):
            return self._words()

    def _words(self) -> str:
        return super().__str__()

    @property
    def args(self) -> tuple[Any, ...]:
        """Programs find text here, as in any other exception."""
        with styled(language=self._language):
            return tuple(str(each) if isinstance(each, Message) else each for each in super().args)

    @args.setter
    def args(self, args: tuple[Any, ...]) -> None:
        BaseException.__dict__["args"].__set__(self, args)


class FileError(StackauditError):
    """A rule, waiver or settings file is broken."""

    def __init__(self, message: Message, file: str, line: int = 1) -> None:
        super().__init__(message, file, line)
        self.message = message
        self.file = file
        self.line = line

    def _words(self) -> str:
        return str(Message("general.at-line", file=self.file, line=self.line, cause=self.message))
