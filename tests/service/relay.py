"""A relay on loopback in front of the tests' PostgreSQL, which can fall silent."""

import select
import socket
import threading
from contextlib import suppress

from sqlalchemy import make_url


class Relay:
    """A connection that it has silenced stays open at both ends, and never speaks again."""

    def __init__(self, database):
        url = make_url(database)
        self._target = url.host, url.port or 5432
        self._listener = socket.create_server(("127.0.0.1", 0))
        here = url.set(host="127.0.0.1", port=self._listener.getsockname()[1])
        self.url = here.update_query_dict({"sslmode": "disable"}).render_as_string(False)
        self._pairs, self._sockets, self._marker = [], [], None
        self._is_closed = False
        self._lock = threading.Lock()
        self._thread = threading.Thread(target=self._run)
        self.is_silent = False
        self.has_swallowed = threading.Event()

    def __enter__(self):
        self._thread.start()
        return self

    def __exit__(self, *_error):
        self._is_closed = True
        self._thread.join()
        for each in (self._listener, *self._sockets):
            each.close()

    def fall_silent(self, after=None):
        """At once, or when it has passed those bytes on to the database."""
        with self._lock:
            self._marker = after
            if after is None:
                self._silence()

    def recover(self):
        self.is_silent = False

    def _silence(self):
        self.is_silent, self._marker, self._pairs = True, None, []

    def _run(self):
        while not self._is_closed:
            ends = [end for pair in self._pairs for end in pair]
            for ready in select.select([self._listener, *ends], [], [], 0.02)[0]:
                with self._lock:
                    self._accept() if ready is self._listener else self._forward(ready)

    def _accept(self):
        client, _ = self._listener.accept()
        self._sockets.append(client)
        if self.is_silent:
            self.has_swallowed.set()
        else:
            self._sockets.append(socket.create_connection(self._target))
            self._pairs.append((client, self._sockets[-1]))

    def _forward(self, source):
        for client, server in [pair for pair in self._pairs if source in pair]:
            data = b""
            with suppress(OSError):
                data = source.recv(1 << 16)
                (server if source is client else client).sendall(data)
            if not data:
                self._pairs.remove((client, server))
                client.close()
                server.close()
            elif source is client and self._marker and self._marker in data:
                self._silence()
                self.has_swallowed.set()
