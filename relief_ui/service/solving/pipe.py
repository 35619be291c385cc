"""Messages between the server and a worker: pickled (kind, value) pairs, one after another.

To the worker: `run` with a pickled call, and `stop`.
From the worker: `ready` with its process id, and at some time `warm`. For each call, any `progress` and `children`,
then one `done` or `failed`, and last `tidied` with whether it left nothing behind.
"""

import pickle
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, Any

# The worker's first line. What comes before it was printed while Python started.
GREETING = b"relief worker\n"

Message = tuple[str, Any]


def send(pipe: IO[bytes], kind: str, value: Any = None) -> None:
    """A closed pipe is no error here: whoever reads the other pipe finds that out."""
    # Pickled whole first, so that a value that cannot be leaves no half message.
    message = pickle.dumps((kind, value))
    with suppress(OSError):
        pipe.write(message)
        pipe.flush()


def receive(pipe: IO[bytes]) -> Iterator[Message]:
    """Every message until the other process has gone."""
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            yield pickle.load(pipe)
