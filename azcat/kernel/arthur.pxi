# The members of an A-packet on a good line, as in azcat.theory.arthur.packets.

cdef bint add_row(Datum* m, int A, int B, int pairs, int eta, int ceiling) noexcept nogil:
    cdef int shift = max(0, ceiling + STEP - B)
    cdef int j, x
    A += shift
    B += shift
    for j in range(pairs):
        put(m, GOOD, -A + STEP * j, B + STEP * j, 0)
    for x in range(B + STEP * pairs, A - STEP * pairs + 1, 2):
        put(m, GOOD, -x, x, eta)
        eta = -eta
    for j in range(0, shift, 2):
        for x in range(B - j, A - j + 1, 2):
            if not classical_derivative(m, GOOD, x):
                return False
    return True


cdef bint undo_t(const Datum* m, int t, Datum* result) noexcept nogil:
    cdef int i, b, e
    result.n = 0
    for i in range(m.n):
        b, e = m.at[i].b + t, m.at[i].e - t
        if b > e + STEP or (b > e and m.at[i].sign < 0):
            return False
        put(result, GOOD, b, e, m.at[i].sign)
    return True


cdef int extend(const Datum* m, list rows, int t, int ceiling, list chosen, list found) except -1:
    cdef Datum longer
    cdef int A, B, b, pairs, eta
    if len(chosen) == len(rows):
        if undo_t(m, t, &longer):
            found.append((chosen.copy(), write_blocks(&longer)))
        return 0
    B, A = rows[len(chosen)]
    b = (A - B) // STEP + 1
    for pairs in range(b // 2 + 1):
        for eta in range(1, -2, -2):
            if B + STEP * pairs < -HALF_STEP or (eta < 0 and 2 * pairs == b):
                continue
            copy_datum(&longer, m)
            if add_row(&longer, A + t, B + t, pairs, eta, ceiling):
                chosen.append((A, B, pairs, eta))
                extend(&longer, rows, t, max(ceiling, A + t), chosen, found)
                chosen.pop()
    return 0


def good_members(list rows, int t):
    cdef Datum empty
    cdef list found = []
    empty.n = 0
    extend(&empty, rows, t, rows[0][0] + t - STEP, [], found)
    return found
