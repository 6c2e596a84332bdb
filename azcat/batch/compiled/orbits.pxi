# The dimension of an orbit, as in azcat.theory.data.orbits.

ctypedef struct Segments:
    int n
    int b[CAPACITY]
    int e[CAPACITY]


cdef inline void list_segments(Segments* s, const Datum* m, int kind) noexcept nogil:
    """Those of the symmetric multisegment."""
    cdef int i
    s.n = 0
    for i in range(m.n):
        s.b[s.n], s.e[s.n] = m.at[i].b, m.at[i].e
        s.n += 1
        if kind <= BAD and not m.at[i].sign:
            s.b[s.n], s.e[s.n] = -m.at[i].e, -m.at[i].b
            s.n += 1


cdef int sum_of_squares(const Datum* m, int kind) noexcept nogil:
    """Of the multiplicities in the support. It counts the points that two segments share, over all pairs."""
    cdef Segments s
    cdef int i, j, total = 0
    list_segments(&s, m, kind)
    for i in range(s.n):
        for j in range(s.n):
            total += max(min(s.e[i], s.e[j]) - max(s.b[i], s.b[j]) + STEP, 0) >> 1
    return total


cdef int orbit_dimension(const Datum* m, int kind, int squares) noexcept nogil:
    cdef Segments s
    cdef int i, j, b, e, linear = squares, excess = 0
    list_segments(&s, m, kind)
    for i in range(s.n):
        b, e = s.b[i], s.e[i]
        for j in range(s.n):  # without branches, which no processor could foresee here
            linear -= (s.b[j] <= b) & (b <= s.e[j]) & (s.e[j] <= e)
        excess += (b <= 0) * ((0 <= b + e) - ((0 <= e) & ~b & 1))
    if kind > BAD:
        return linear
    return (linear + (excess if kind == GOOD else -excess)) // 2
