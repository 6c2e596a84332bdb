# Every highest derivative of packed data.

cdef int add_derivative(
    list found, Packed whole, int place, const Datum* m, const Datum* dual, int side, int x
) except -1:
    cdef KnownLine known = whole.lines[place]
    cdef Datum result
    cdef int k = derive(m, dual, known.kind, side, x, &result)
    if k:
        found.append((<tuple>_operator_columns(known, side, x)) + (k, whole.replacing(place, &result)))
    return k


cdef int add_derivatives(list found, Packed whole, int place, const Datum* m) except -1:
    """Those on one line, in the order of `azcat.theory.derivatives.operators.line_derivatives`."""
    cdef int kind = (<KnownLine>whole.lines[place]).kind, side, i, x
    cdef bint has_l = kind <= BAD and not m.at[0].e & 1
    cdef bint has_z = has_l
    cdef Beginnings points
    cdef Datum dual
    cdef Trace unused
    for side in range(END, L_SIDE if kind > BAD else BEGINNING):
        points.n = 0
        for i in range(m.n):
            insert(&points, m.at[i].b if side == BEGINNING else m.at[i].e)
            if kind <= BAD:
                insert(&points, -m.at[i].b)
        for i in range(points.n):
            x = points.at[i]
            if (x or kind > BAD) and not (i and x == points.at[i - 1]):
                if add_derivative(found, whole, place, m, NULL, side, x):
                    has_l, has_z = has_l and x != -STEP, has_z and x != STEP
    if has_l:
        add_derivative(found, whole, place, m, NULL, L_SIDE, 0)
    if has_z:
        dual_of(m, kind, &dual, &unused)
        add_derivative(found, whole, place, m, &dual, Z_SIDE, 0)
    return 0
