"""Running the same code with the kernel and without it."""

import os
from unittest.mock import patch

import pytest

from azcat import kernel
from azcat.kernel.forms import form_of

needs_kernel = pytest.mark.skipif(not kernel.is_available() and not os.environ.get("CI"), reason="no compiled kernel")


def without_kernel():
    """As on a machine with no compiler."""
    return patch.multiple(kernel, is_available=lambda: False, compiled=None, create=True)


def fast_dual(data):
    return form_of(data).dual().data
