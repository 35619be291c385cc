"""Writing for people: the plan table, the workbook and the briefing."""
