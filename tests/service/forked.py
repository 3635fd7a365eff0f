"""A server that starts in a fork, as do its workers."""

from tests import forked
from tests.service import running
from validator.cli import main
from validator.service import workers


def _serve():
    if forked.CAN_FORK:
        workers.START_METHOD = "fork"
    main()


class Server(running.Server):
    def _launch(self, arguments, log):
        return forked.Command(arguments, log, log, running.ROOT, _serve)
