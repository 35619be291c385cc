"""What several pages draw: the table, the timeline, the airport picture and dialogs."""
