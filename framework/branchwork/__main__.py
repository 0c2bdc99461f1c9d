"""``python -m branchwork``."""

import sys

from branchwork.cli import main

if __name__ == "__main__":
    sys.exit(main())
