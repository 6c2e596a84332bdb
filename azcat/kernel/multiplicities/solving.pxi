# One datum, once all that it reaches is solved, as in azcat.theory.multiplicities.irreducibles.
#
# Here everything is a polynomial in q: Jac M(d) = Jac π(d) + Σ P(d,e) Jac π(e), where P(d,e) has a degree below
# (dim e - dim d)/2, and the coefficient of Jac π(d) on an axis reads the same backwards from a known degree.

class Stalled(Exception):
    """Peeling did not suffice. Only the theory can eliminate."""


# While peeling, ``sharers`` nodes have the axis, and ``owners`` is their exclusive or.
# While solving, its coefficients up to ``degree`` begin at ``start``.
ctypedef struct Axis:
    int name, sharers, owners, start, degree

# Of the nodes from this one on in the order of peeling, it alone has that term's axis.
ctypedef struct Pivot:
    int node
    Term term


@cython.overflowcheck(True)
cdef inline int add_multiple(int64_t* total, int64_t scalar, const int* coefficients, Py_ssize_t n) except -1:
    cdef Py_ssize_t i
    for i in range(n):
        total[i] = total[i] + scalar * coefficients[i]
    return 0


@cython.overflowcheck(True)
cdef int divide_asymmetry(int64_t* quotient, int n, const int64_t* value, int degree, const Polynomial* by) except -1:
    """The first n coefficients of (value - value read backwards) / by."""
    cdef int i, k
    cdef int64_t rest
    for k in range(n):
        rest = value[by.low + k] - value[degree - by.low - k]
        for i in range(1, min(k + 1, coefficient_count(by))):
            rest = rest - quotient[k - i] * by.coefficient[i]
        quotient[k] = rest if by.coefficient[0] == 1 else rest // by.coefficient[0]
    return 0


cdef class Solving(Deleting):
    cdef Ints axes, values, pivots, queue, quotient
    cdef int axis_count, pivot_count

    def __cinit__(self):
        self.axes, self.values, self.pivots, self.queue, self.quotient = Ints(), Ints(), Ints(), Ints(), Ints()

    cdef inline Axis* find_axis(self, int name) noexcept:
        """A slot that is left over from another list fails the test, so slots are never cleared."""
        cdef int slot = self.slots.at[name]
        cdef Axis* axis = <Axis*>self.axes.at + slot
        return axis if slot < self.axis_count and axis.name == name else NULL

    cdef inline Axis* made_axis(self, int name) except NULL:
        cdef Axis* axis = self.find_axis(name)
        if not axis:
            axis = <Axis*>append(self.axes, sizeof(Axis))
            axis[0] = Axis(name, 0, 0, -1, 0)
            self.slots.at[name] = self.axis_count
            self.axis_count += 1
        return axis

    cdef inline int64_t* value(self, const Axis* axis) noexcept:
        return <int64_t*>self.values.at + axis.start

    cdef int find_pivots(self, int index) except -1:
        """Peel the solved nodes of its family that have a greater dimension."""
        cdef int other = self.family(index).last_solved, unknowns = 0, i, turn = 0
        cdef Axis* axis
        cdef Run jacquet
        cdef Term term
        self.axes.n = self.axis_count = self.pivots.n = self.pivot_count = self.queue.n = 0
        while other >= 0:
            if self.node(other).dimension > self.node(index).dimension:
                unknowns, jacquet = unknowns + 1, self.node(other).jacquet
                self.effort += 4 * jacquet.n
                for i in range(jacquet.n):
                    axis = self.made_axis(self.run(jacquet)[i].target)
                    axis.sharers, axis.owners = axis.sharers + 1, axis.owners ^ other
            other = self.node(other).next
        cdef int* queue = self.queue.reserve(self.axis_count)  # an axis is left with one sharer only once
        for i in range(self.axis_count):
            if (<Axis*>self.axes.at)[i].sharers == 1:
                queue[self.queue.n] = (<Axis*>self.axes.at)[i].name
                self.queue.n += 1
        while turn < self.queue.n:
            axis, turn = self.find_axis(queue[turn]), turn + 1
            if axis.sharers != 1:
                continue
            other = axis.owners
            jacquet = self.node(other).jacquet
            for i in range(jacquet.n):
                term = self.run(jacquet)[i]
                if term.target == queue[turn - 1]:
                    (<Pivot*>append(self.pivots, sizeof(Pivot)))[0] = Pivot(other, term)
                    self.pivot_count += 1
                axis = self.find_axis(term.target)
                axis.sharers, axis.owners = axis.sharers - 1, axis.owners ^ other
                if axis.sharers == 1:
                    queue[self.queue.n] = term.target
                    self.queue.n += 1
        if self.pivot_count < unknowns:
            raise Stalled
        return 0

    cdef inline int64_t* span(self, const Axis* axis, int low, int n) except NULL:
        """The n coefficients from that of q^low on."""
        if not axis or low + n - 1 > axis.degree:
            raise ArithmeticError("a Jacquet module has a term that it cannot have")
        return self.value(axis) + low

    cdef int expand_standard(self, int index) except -1:
        """Put Jac M(d), in irreducibles, on the axes. Fewer than 2^31 numbers below 2^31 cannot overflow."""
        cdef StandardTerm standard
        cdef Run factors
        cdef Term* terms
        cdef Polynomial* polynomial
        cdef Axis* axis
        cdef int64_t* total
        cdef int i, j, k, n, power, is_negative, shift
        self.list_terms(index)
        self.axes.n = self.axis_count = self.values.n = 0
        for i in range(self.standard.n):
            standard = self.standard_term(i)
            self.restore_factors(standard.node)
            factors = self.node(standard.node).factors
            terms = self.run(factors)
            is_negative, shift = self.kind <= BAD and standard.x < 0, standard.shift - self.node(index).dimension
            self.effort += 4 * factors.n
            for j in range(factors.n):
                axis = self.made_axis(2 * terms[j].target + is_negative)
                if axis.start < 0:
                    axis.start, axis.degree = self.values.n // 2, self.node(terms[j].target).dimension + shift
                    size = max(axis.degree + 1, 1) * sizeof(int64_t)
                    memset(append(self.values, size), 0, size)
                polynomial = self.polynomial(terms[j].polynomial)
                n = coefficient_count(polynomial)
                total = self.span(axis, standard.low + polynomial.low, standard.count + n - 1)
                for power in range(standard.count):
                    for k in range(n):
                        total[power + k] += standard.sign * polynomial.coefficient[k]
        return 0

    cdef int take_off(self, const Pivot* pivot, int gap, Run* factors) except -1:
        """Find P(d,e), and subtract P(d,e) Jac π(e). ``gap`` is dim e - dim d."""
        cdef Axis* axis = self.find_axis(pivot.term.target)
        cdef int n = (gap + 1) // 2, m, i, k
        if not axis:
            return 0
        self.quotient.n = 0
        cdef int64_t* quotient = <int64_t*>append(self.quotient, n * sizeof(int64_t))
        divide_asymmetry(quotient, n, self.value(axis), axis.degree, self.polynomial(pivot.term.polynomial))
        cdef int found = self.polynomial_id(quotient, n)
        self.effort += n
        if not found:
            return 0
        self.add_term(factors, pivot.node, found)
        cdef Polynomial* polynomial = self.polynomial(found)
        cdef Run jacquet = self.node(pivot.node).jacquet
        cdef Term* terms = self.run(jacquet)
        cdef Polynomial* other
        cdef int64_t* total
        n = coefficient_count(polynomial)
        self.effort += 4 * n * jacquet.n
        for i in range(jacquet.n):
            other = self.polynomial(terms[i].polynomial)
            m = coefficient_count(other)
            total = self.span(self.find_axis(terms[i].target), polynomial.low + other.low, n + m - 1)
            for k in range(m):
                add_multiple(total + k, -other.coefficient[k], polynomial.coefficient, n)
        return 0

    cdef int solve(self, int index) except -1:
        """Nothing is recorded unless every coefficient that is left is symmetric, which proves the solution."""
        cdef Run factors = Run(0, 0), jacquet = Run(0, 0)
        cdef Pivot* pivot
        cdef Axis* axis
        cdef int i, k, found
        self.expand_standard(index)
        self.add_term(&factors, index, self.unit)
        for i in range(self.pivot_count):
            pivot = <Pivot*>self.pivots.at + i
            self.take_off(pivot, self.node(pivot.node).dimension - self.node(index).dimension, &factors)
        for i in range(self.axis_count):
            axis = <Axis*>self.axes.at + i
            for k in range((axis.degree + 1) // 2):
                if self.value(axis)[k] != self.value(axis)[axis.degree - k]:
                    raise ArithmeticError("the Jacquet module of an irreducible is not symmetric")
            found = self.polynomial_id(self.value(axis), max(axis.degree + 1, 0))
            if found:
                self.add_term(&jacquet, axis.name, found)
        cdef Node* node = self.node(index)
        node.factors, node.jacquet, node.state, node.next = factors, jacquet, SOLVED, self.family(index).last_solved
        self.family(index).last_solved = index
        return 0
