"""Work that a page runs in the pool, with progress and a Stop button.

if st.button("Run"):
    jobs.start("stress", run_stress, planned.scenario, planned.plan, seconds=5, about=planned)
if job := jobs.finished("stress", "Replaying the plan", about=planned):
    draw(job.result)
"""

from collections.abc import Callable
from typing import Any

import streamlit as st

from relief_ui.service.solving import Busy, Job
from relief_ui.shell import session
from relief_ui.shell.services import services
from relief_ui.shell.theme import plain

POLL_SECONDS = 0.5
# A job that ends this soon is shown without a progress bar first.
_PATIENCE_SECONDS = 0.5


def start(
    key: str,
    function: Callable[..., Any],
    /,
    *args: Any,
    seconds: float,
    heavy: bool = False,
    about: object = None,
    **kwargs: Any,
) -> None:
    """Run `function(*args, on_progress=, should_stop=, **kwargs)` in place of the last job with this key.

    The function must be importable, so not in a page script. `about` is what the result depends on.
    """
    if (old := st.session_state.get(f"job-{key}")) is not None:
        old[0].cancel()
    visitor = session.desk().visitor
    try:
        job = services().pool.submit(visitor, function, *args, seconds=seconds, heavy=heavy, **kwargs)
    except Busy as busy:
        job = Job(visitor, seconds, heavy)
        job.fail(str(busy))
    st.session_state[f"job-{key}"] = job, about
    job.wait(_PATIENCE_SECONDS)


def current(key: str, about: object = None) -> Job | None:
    """The job in any state. One that was about something else is cancelled and forgotten."""
    job, subject = st.session_state.get(f"job-{key}", (None, None))
    if job is not None and subject != about:
        job.cancel()
        del st.session_state[f"job-{key}"]
        return None
    return job


def finished(key: str, label: str, about: object = None, describe: Callable[[Any], str] | None = None) -> Job | None:
    """The job once it has a result. Until then this draws its progress or its error, and reruns the page at its end.

    `describe` turns the job's latest progress into a few words.
    """
    if (job := current(key, about)) is None:
        return None
    if not job.finished:
        st.fragment(_watch, run_every=POLL_SECONDS)(job, key, label, describe)
        return None
    if job.error:
        st.warning(plain(job.error))
        return None
    return job


def show_progress(job: Job, key: str, text: str) -> None:
    """One line: a bar, what is going on, and Stop."""
    job.touch()
    if job.state == "queued":
        text = "Starting the planner" if services().pool.warming else "Waiting for the planner"
    with st.container(horizontal=True, vertical_alignment="center"):
        st.progress(min(1.0, job.elapsed / job.seconds), width=120)
        st.caption(plain("Stopping" if job.stopping else text) + "…", width="content")
        st.button("Stop", key=f"stop-{key}", icon=":material/stop:", on_click=job.stop, disabled=job.stopping)


def _watch(job: Job, key: str, label: str, describe: Callable[[Any], str] | None) -> None:
    if job.finished:
        st.rerun()
    progress = job.progress
    show_progress(job, key, f"{label}: {describe(progress)}" if describe and progress is not None else label)
