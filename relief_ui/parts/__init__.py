"""What several pages draw: the flight table, the timeline, the airport picture, the headline and the dialogs."""

__all__ = [
    "airport",
    "browser",
    "changes_view",
    "clock_switch",
    "controls",
    "desk_notices",
    "dialogs",
    "headline",
    "labels",
    "link_age",
    "live",
    "scenario_buttons",
    "site_edits",
    "table",
    "text_table",
    "timeline",
    "to_tell",
]
