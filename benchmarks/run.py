"""Kokoh's speed beside its peers', measured in one run. Prints Markdown.

Name benchmarks on the command line to run only those.
"""

import platform
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

BENCHMARKS = ("concrete", "steel", "design", "shell", "analysis", "building", "reports", "scale")

if __name__ == "__main__":
    print(f"Python {platform.python_version()}, NumPy {version('numpy')}, {platform.machine()}")
    for name in sys.argv[1:] or BENCHMARKS:
        print(flush=True)
        # Each in a process of its own, or one's peak memory would be charged to the next.
        command = [sys.executable, "-c", f"import {name}; {name}.main()"]
        subprocess.run(command, cwd=Path(__file__).parent, check=True)
