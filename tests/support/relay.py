"""A poor line between a browser and a server on loopback, which a test can cut, mute and mend."""

import socket
import threading
from contextlib import suppress
from urllib.parse import urlsplit


class Relay:
    """While `mute` has "requests" or "answers", those vanish and neither end notices."""

    def __init__(self):
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"http://127.0.0.1:{self._listener.getsockname()[1]}"
        self.mute = set()
        self._port, self._ends, self._lock = None, [], threading.Lock()
        threading.Thread(target=self._accept, daemon=True).start()

    def connect(self, server):
        with self._lock:
            self.mute, self._port = set(), urlsplit(server.url).port

    def cut(self):
        with self._lock:
            self._port = None
            while self._ends:
                _hang_up(self._ends.pop())

    def close(self):
        self.cut()
        _hang_up(self._listener)

    def _accept(self):
        with suppress(OSError):
            while True:
                self._join(self._listener.accept()[0])

    def _join(self, browser):
        with self._lock:
            try:
                server = self._port and socket.create_connection(("127.0.0.1", self._port))
            except OSError:
                server = None
            if server is None:
                _hang_up(browser)
                return
            self._ends += [browser, server]
        for way in ((browser, server, "requests"), (server, browser, "answers")):
            threading.Thread(target=self._carry, args=way, daemon=True).start()

    def _carry(self, source, target, what):
        with suppress(OSError):
            while data := source.recv(65536):
                if what not in self.mute:
                    target.sendall(data)
        _hang_up(target)


def _hang_up(end):
    with suppress(OSError):
        end.shutdown(socket.SHUT_RDWR)
    end.close()
