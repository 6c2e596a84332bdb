# The data that have been met, and what is known of them. A pointer into an array is good until the array grows.

class PastLimit(Exception):
    """Its arguments, if it has any, are how many data were counted, and the most of them in one family."""


cdef enum:
    UNKNOWN, HAS_FACTORS, SOLVED

cdef enum:
    EFFORT_BETWEEN_REPORTS = 200000  # about a millisecond
    KEPT_POWERS = 64

# A run of `Term`s.
ctypedef struct Run:
    int start, n

# In a run of factors, ``target`` is a node. In a Jacquet module it is an axis: twice a node, plus 1 if the line is
# self-dual and x < 0. The rest of x follows from the node's support.
ctypedef struct Term:
    int target, polynomial

ctypedef struct Node:
    int key, dimension, family, state
    int place  # in its fibre, or -1
    int next  # the solved node before it in its family, or -1
    int shorter  # the node after one round of deleting points, or -1 if that is not known
    int planned[2]  # on each side, the last plan that did so
    int wanted[2]
    Run factors, jacquet
    Run standard  # of `StandardTerm`s, once they are listed

# The data with one support and one partial cuspidal support. A standard module has all its factors in its own.
ctypedef struct Family:
    int size, open_dimension, last_solved
    int plan[2]  # on each side, the last plan that met it
    int planned[2]  # how many of its data that plan has

# q^low times a polynomial with n coefficients, of which the first and the last are not 0.
ctypedef struct Polynomial:
    int word, length, low
    int coefficient[1]


cdef inline int coefficient_count(const Polynomial* polynomial) noexcept nogil:
    return polynomial.length - 1


cdef inline void* append(Ints array, size_t size) except NULL:
    cdef Py_ssize_t more = size // sizeof(int)
    if array.n + more >= array.room:
        if array.n + more > INT32_MAX // 4:
            raise MemoryError
        array.reserve(more)
    array.n += more
    return array.at + array.n - more


cdef inline int start_of(Words words, const int* key, int length) except -1:
    """Where the words hold this key, which is added if it is new."""
    cdef int start = words.slot_of(key, length)[0]
    if not start:
        start = words.entries.n
        words.add(key, length)
    return start


cdef class Nodes:
    cdef int kind, unit
    cdef int64_t largest, effort
    cdef int64_t steps_left  # for listing, which has a limit of its own: not all that it meets is counted as work
    cdef Words keys, family_keys, polynomials
    cdef Ints nodes, families, terms, standard_terms, scratch
    cdef Ints slots  # the place of each axis, in whatever list of axes is being worked on
    cdef int powers[KEPT_POWERS]  # q^k, if it has been met. Most polynomials are such
    cdef public object report
    cdef Py_ssize_t done, total

    def __cinit__(self, int kind, int64_t largest=INT32_MAX):
        cdef int64_t one = 1
        self.kind, self.largest = kind, min(largest, INT32_MAX)
        self.keys, self.family_keys, self.polynomials = Words(), Words(), Words()
        self.nodes, self.families, self.terms, self.scratch = Ints(), Ints(), Ints(), Ints()
        self.standard_terms, self.slots = Ints(), Ints()
        self.unit = self.polynomial_id(&one, 1)

    def memory(self):
        """In bytes."""
        cdef Words words
        cdef Py_ssize_t ints = self.nodes.n + self.families.n + self.terms.n + self.standard_terms.n + self.slots.n
        for words in (self.keys, self.family_keys, self.polynomials):
            ints += words.slots.n + words.entries.n
        return ints * sizeof(int)

    cdef inline int spend(self, int effort) except -1:
        """Call only where an exception does no harm. Running Python also lets signals and other threads in."""
        if self.steps_left < 0:
            raise PastLimit
        self.effort += effort
        if self.effort > EFFORT_BETWEEN_REPORTS:
            self.effort = 0
            self.report(self.done, self.total)
        return 0

    cdef inline Node* node(self, int index) noexcept:
        return <Node*>self.nodes.at + index

    cdef inline Family* family(self, int index) noexcept:
        return <Family*>self.families.at + self.node(index).family

    cdef inline Term* run(self, Run run) noexcept:
        return <Term*>self.terms.at + run.start

    cdef inline Polynomial* polynomial(self, int start) noexcept:
        return <Polynomial*>(self.polynomials.entries.at + start)

    cdef inline void datum(self, int index, Datum* m) noexcept:
        cdef int* entry = self.keys.entries.at + self.node(index).key
        from_keys(m, self.kind, <uint32_t*>entry + 2, entry[1])

    cdef int node_of(self, const Datum* given) except -1:
        cdef uint32_t keys[CAPACITY]
        cdef Datum m
        cdef Segments segments
        cdef Support support
        sorted_keys(given, keys)
        cdef int index = self.keys.find(<int*>keys, given.n)
        if index >= 0:
            return index
        from_keys(&m, self.kind, keys, given.n)
        list_segments(&segments, self.kind, &m)
        find_support(&support, self.kind, &segments)
        cdef int steps = 50 + segments.n * (segments.n + support.n) // 4
        self.effort, self.steps_left = self.effort + 4 * steps, self.steps_left - steps
        cdef int family = self.family_of(&support, cuspidal_code(&m))
        return self.add_node(keys, given.n, family, orbit_dimension(self.kind, &segments, &support))

    cdef inline int node_in(self, const Datum* given, int family, int dimension) except -1:
        """The same, for whoever knows its family and the dimension of its orbit."""
        cdef uint32_t keys[CAPACITY]
        sorted_keys(given, keys)
        cdef int index = self.keys.find(<int*>keys, given.n)
        return index if index >= 0 else self.add_node(keys, given.n, family, dimension)

    cdef int add_node(self, const uint32_t* keys, int n, int family, int dimension) except -1:
        memset(append(self.slots, 2 * sizeof(int)), 0, 2 * sizeof(int))
        cdef Node* node = <Node*>append(self.nodes, sizeof(Node))
        memset(node, 0, sizeof(Node))
        node.key, node.family, node.dimension, node.place, node.shorter = self.keys.entries.n, family, dimension, -1, -1
        return self.keys.add(<int*>keys, n)

    cdef int family_of(self, Support* support, int cuspidal) except -1:
        cdef int i
        support.at[support.n].x = cuspidal
        cdef int index = self.family_keys.find(<int*>support.at, 2 * support.n + 1)
        if index >= 0:
            return index
        cdef Family* family = <Family*>append(self.families, sizeof(Family))
        memset(family, 0, sizeof(Family))
        family.open_dimension, family.last_solved = open_dimension(self.kind, support), -1
        for i in range(support.n):
            family.size += support.at[i].copies
        return self.family_keys.add(<int*>support.at, 2 * support.n + 1)

    cdef int polynomial_id(self, const int64_t* coefficients, int n) except -1:
        """0 for the polynomial 0. Only multiplicities are stored, so any coefficient below 0 is a fault."""
        cdef int low = 0, i
        while n and not coefficients[n - 1]:
            n -= 1
        if not n:
            return 0
        while not coefficients[low]:
            low += 1
        cdef bint is_power = low == n - 1 and coefficients[low] == 1 and low < KEPT_POWERS
        if is_power and self.powers[low]:
            return self.powers[low]
        cdef int* key = self.scratch.reserve(n + 1)
        key[0] = low
        for i in range(low, n):
            if coefficients[i] < 0:
                raise ArithmeticError("a standard module has a negative multiplicity")
            if coefficients[i] > self.largest:
                raise OverflowError("a coefficient is too large for the kernel")
            key[1 + i - low] = <int>coefficients[i]
        i = start_of(self.polynomials, key, 1 + n - low)
        if is_power:
            self.powers[low] = i
        return i

    cdef inline int64_t at_one(self, int start) noexcept:
        """Fewer than 2^31 numbers below 2^31 cannot overflow."""
        cdef Polynomial* polynomial = self.polynomial(start)
        cdef int64_t total = 0
        cdef int i
        for i in range(coefficient_count(polynomial)):
            total += polynomial.coefficient[i]
        return total

    cdef inline int add_term(self, Run* run, int target, int polynomial) except -1:
        if not run.n:
            run.start = self.terms.n // 2
        (<Term*>append(self.terms, sizeof(Term)))[0] = Term(target, polynomial)
        run.n += 1
        return 0
