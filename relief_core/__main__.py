"""`python -m relief_core` is the `relief` command."""

import sys

from relief_core.cli import main

if __name__ == "__main__":
    sys.exit(main())
