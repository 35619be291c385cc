"""The `relief` command."""

from collections.abc import Sequence
from importlib import import_module

from relief_core.cli.arguments import parser
from relief_core.cli.console import flush_streams, prepare_streams, say
from relief_core.model import InputError, NoPlanError

_BAD_INPUT, _NO_PLAN, _INTERRUPTED = 2, 3, 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    prepare_streams()
    try:
        options = parser().parse_args(argv)
        # Each command is a module of its own, so that it loads only the libraries it needs.
        return int(import_module(f"relief_core.cli.{options.command}").run(options))
    except SystemExit as stop:
        return int(stop.code or 0)
    except InputError as error:
        for problem in error.problems:
            say(str(problem))
        return _BAD_INPUT
    except NoPlanError as error:
        say(str(error))
        return _NO_PLAN
    except KeyboardInterrupt:
        say("Stopped.")
        return _INTERRUPTED
    finally:
        flush_streams()
