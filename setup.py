"""The compiled kernel is optional: without a C compiler the package installs without it."""

from Cython.Build import cythonize
from setuptools import Extension, setup

kernel = cythonize([Extension("azcat.batch.kernel.compiled", ["azcat/batch/kernel/compiled.pyx"])])
for extension in kernel:
    extension.optional = True  # cythonize does not pass this on
setup(ext_modules=kernel)
