"""The mathematics, exact and pure. This is the definition that everything else is tested against.

Sections refer to T. Lanard and A. Mínguez, *An algorithm for Aubert–Zelevinsky duality à la
Mœglin–Waldspurger*, arXiv:2509.13231.

Exponents on a line are counted in halves, so that they are integers: the paper's [-1/2, 3/2] is
``(-1, 3)`` here, and its x - 1 is ``x - STEP``.
"""
