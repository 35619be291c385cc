"""What the user sees, and can do, while a solve runs."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from relief_core.cli.console import say
from relief_core.model import Plan


class Progress:
    """Keeps the latest plan, and reports ever more rarely, so that a long solve does not fill the screen."""

    def __init__(self) -> None:
        self.best: Plan | None = None
        self._next_report = 0.0

    def __call__(self, plan: Plan) -> None:
        self.best = plan
        if plan.seconds >= self._next_report:
            self._next_report = max(plan.seconds + 0.5, 1.5 * plan.seconds)
            turned_away = sum(visit.status == "rejected" for visit in plan.flights)
            say(f"{plan.seconds:5.1f} s: cost {plan.cost:,.0f}, {turned_away} turned away")


@contextmanager
def stop_on_ctrl_c() -> Iterator[Callable[[], bool]]:
    """Gives a `should_stop` that turns true at the first Ctrl-C. The second raises KeyboardInterrupt."""
    presses = 0

    def pressed(*_: object) -> None:
        nonlocal presses
        presses += 1
        if presses == 2:
            raise KeyboardInterrupt

    # Only the main thread may handle signals.
    if threading.current_thread() is not threading.main_thread():
        yield lambda: False
        return
    before = signal.signal(signal.SIGINT, pressed)
    try:
        yield lambda: presses > 0
    finally:
        signal.signal(signal.SIGINT, before)
