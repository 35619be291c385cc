"""Start the web app so that it asks nothing, reports nothing and calls nobody."""

import errno
import ipaddress
import os
import socket
import sys
import threading
import time
import webbrowser
from collections.abc import Callable
from pathlib import Path

from relief_core import InputError
from relief_ui.service.settings import Settings

_OPTIONS = {
    "browser.gatherUsageStats": "false",
    "global.developmentMode": "false",
    "logger.hideWelcomeMessage": "true",
    "server.fileWatcherType": "none",
    # Otherwise Streamlit asks for an e-mail address, and may update files in the home folder.
    "server.headless": "true",
}


def app_script() -> Path:
    """app.py, with its pages and theme beside it: inside the package once installed, else in the checkout."""
    package = Path(__file__).resolve().parent.parent
    bundled = package / "bundled_app" / "app.py"
    return bundled if bundled.is_file() else package.parent / "app.py"


def launch(host: str, port: int) -> None:
    """Serve until stopped. Raises InputError for a bad setting, or an address that cannot be used."""
    Settings.from_environment()
    address = _free_address(host, port)
    if not ipaddress.ip_address(address).is_loopback:
        print(
            "Others on your network can reach the app, without encryption. "
            'To guard it, put password = "..." in .streamlit/secrets.toml under this folder.',
            file=sys.stderr,
        )

    from starlette.middleware import Middleware
    from streamlit import net_util
    from streamlit.web import cli
    from streamlit.web.server.starlette import starlette_app

    from relief_ui.shell.services import start_early
    from relief_ui.shell.visitor_cookie import RenewVisitorCookie

    # st.App takes middleware too, but would look for config.toml beside its own script.
    usual = starlette_app.create_streamlit_middleware
    starlette_app.create_streamlit_middleware = lambda: [*usual(), Middleware(RenewVisitorCookie)]

    # No option turns these look-ups off, and any request from another origin would set them going.
    for look_up in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, look_up, lambda: None)
    threading.Thread(target=_announce, args=(address, port, start_early), daemon=True).start()
    options = _OPTIONS | {"server.address": address, "server.port": port}
    flags = [f"--{name}={value}" for name, value in options.items()]
    cli.main.main(["run", str(app_script()), *flags], "streamlit", standalone_mode=False, windows_expand_args=False)


def _free_address(host: str, port: int) -> str:
    """The host as a numeric address, once it is shown that the port can be had there."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        with socket.create_server((host, port), family=family) as probe:
            return str(probe.getsockname()[0])
    except (OSError, TypeError) as error:
        if getattr(error, "errno", None) in (errno.EADDRINUSE, errno.EACCES):
            raise InputError(
                f"Port {port} is taken or reserved. The app may be running already; if not, choose another with --port."
            ) from None
        raise InputError(f"“{host}” is not an address of this computer. Try --host 127.0.0.1 or 0.0.0.0.") from None


def _announce(address: str, port: int, then: Callable[[], None]) -> None:
    address = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, address)
    while True:
        try:
            socket.create_connection((address, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.1)
    url = f"http://[{address}]:{port}" if ":" in address else f"http://{address}:{port}"
    print(f"Relief Planner is at {url} (Ctrl-C stops it)", flush=True)
    threading.Thread(target=then, daemon=True).start()
    # Without a desktop, a text browser would take over the terminal.
    desktop = sys.platform in ("win32", "darwin") or {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys()
    if desktop and sys.stdout.isatty():
        webbrowser.open(url)
