"""The one reader of flight lists: file, table of text, columns, cells, flights."""
