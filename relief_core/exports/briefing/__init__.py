"""The briefing: one HTML file that needs no network, can be read without scripts, and prints on A4."""

from relief_core.exports.briefing.page import briefing_html

__all__ = ["briefing_html"]
