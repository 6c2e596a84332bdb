"""The Python with which to start further processes."""

from __future__ import annotations

import os
import sys

from azcat.base.errors import AzcatError


def python_executable() -> str:
    """Inside a program that embeds Python, such as uWSGI, `sys.executable` is that program."""
    if os.path.basename(sys.executable or "").lower().startswith(("python", "pypy")):
        return sys.executable
    for prefix in (sys.exec_prefix, sys.base_exec_prefix):
        program = os.path.join(prefix, "bin", f"python{sys.version_info.major}.{sys.version_info.minor}")
        if os.access(program, os.X_OK):
            return program
    raise AzcatError(f"no Python was found under {sys.exec_prefix}; set sys.executable to its path")
