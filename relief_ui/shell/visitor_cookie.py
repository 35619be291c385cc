"""The cookie with a browser's secret, as the server sets it.

Safari deletes all that a script has stored, local storage too, after seven days without a visit. A cookie that the
server has set is spared.
"""

import re

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

VISITOR = "relief_visitor"
YEAR_SECONDS = 365 * 24 * 3600


def is_secret(value: object) -> bool:
    return isinstance(value, str) and re.fullmatch(r"[\w-]{24}", value, re.ASCII) is not None


class RenewVisitorCookie:
    """Middleware. It makes no secret of its own, since a browser without the cookie may have one in local storage."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        # Every page asks for this address as it connects, and no cache keeps the answer.
        asked = scope["type"] == "http" and scope["path"].endswith("/_stcore/health")
        if not asked or not is_secret(secret := (request := HTTPConnection(scope)).cookies.get(VISITOR)):
            return await self._app(scope, receive, send)
        secure = "; Secure" if request.headers.get("x-forwarded-proto", scope["scheme"]) == "https" else ""
        cookie = f"{VISITOR}={secret}; Path=/; Max-Age={YEAR_SECONDS}; SameSite=Lax; HttpOnly{secure}"

        async def send_with_cookie(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).append("set-cookie", cookie)
            await send(message)

        return await self._app(scope, receive, send_with_cookie)
