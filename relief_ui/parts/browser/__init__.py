"""Parts that run in the browser, as modules that the app itself serves."""

from relief_ui.parts.browser.mount import as_json, remembered, run_in_browser

__all__ = ["as_json", "remembered", "run_in_browser"]
