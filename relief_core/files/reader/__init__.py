"""The one reader of flight lists: bytes, table, grid, columns, shape, cells, flights."""
