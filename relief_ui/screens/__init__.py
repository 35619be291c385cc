"""One module or folder for each page, and the frame around them all."""
