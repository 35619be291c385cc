"""Reading flight lists, site files and plan files, and writing each in its clean form."""
