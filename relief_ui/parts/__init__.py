"""What several pages draw: the flight table, the timeline, the airport picture, the headline and the dialogs."""

__all__ = [
    "airport",
    "browser",
    "changes_view",
    "controls",
    "figures",
    "headline",
    "labels",
    "scenario_buttons",
    "table",
    "text_table",
    "timeline",
]
