# The recursion of azcat.theory.duality.recursion.

cdef enum:
    LOWER, MIDDLE, UPPER

# The steps one after another, each as: l, the extracted block (b, e, sign), then l beginnings.
ctypedef struct Trace:
    int n
    int at[5 * CAPACITY]


cdef inline int top_end(const Datum* m) noexcept nogil:
    cdef int i, e = BELOW_ALL
    for i in range(m.n):
        e = max(e, m.at[i].e)
    return e


cdef inline void record(Trace* trace, int length, int b, int e, int sign) noexcept nogil:
    cdef int* step = trace.at + trace.n
    step[0], step[1], step[2], step[3] = length, b, e, sign
    trace.n += 4 + length


cdef inline void drop_empty(Datum* m) noexcept nogil:
    cdef int i, kept = 0
    for i in range(m.n):
        m.at[kept] = m.at[i]
        kept += m.at[i].b <= m.at[i].e
    m.n = kept


cdef inline void unsigned_step(Datum* m, int kind, Datum* dual, Trace* trace) noexcept nogil:
    """For GL and on ugly lines; and on bad lines, where either half of a block may serve, but not both."""
    cdef int e_max = top_end(m)
    cdef int e = e_max, bound = -BELOW_ALL, length = 0, i, best, best_b
    cdef int* beginnings = trace.at + trace.n + 4
    cdef Block cut[CAPACITY]
    while True:
        best, best_b = -1, BELOW_ALL
        for i in range(m.n):
            if m.at[i].e == e:
                if best_b < m.at[i].b < bound:
                    best, best_b = i, m.at[i].b
            elif kind == BAD and m.at[i].b == -e and best_b < -m.at[i].e < bound:
                best, best_b = i, -m.at[i].e
        if best < 0:
            break
        m.n -= 1
        m.at[best] = m.at[m.n]
        cut[length] = Block(best_b, e - STEP, 0)
        beginnings[length] = bound = best_b
        length += 1
        e -= STEP
    for i in range(length):
        put(m, kind, cut[i].b, cut[i].e, 0)
    put(dual, kind, e + STEP, e_max, 0)
    record(trace, length, e + STEP, e_max, 0)


# A member of the initial sequence on a good line. ``twin`` is a second copy of a centred segment.
ctypedef struct Link:
    int index, twin, label, b, sign


cdef inline bint next_link(const Datum* m, int e, const Link* last, Link* link) noexcept nogil:
    cdef int i, b, copies = 0, centred = -1, twin = -1, sign
    cdef int upper = -1, upper_b = BELOW_ALL, lower = -1, lower_b = BELOW_ALL
    cdef int lower_bound = last.b if last.label == LOWER else -BELOW_ALL
    for i in range(m.n):
        if m.at[i].e == e:
            b = m.at[i].b
            if b == -e:
                twin, centred = centred, i
                copies += 1
            elif upper_b < b < last.b:
                upper, upper_b = i, b
        elif m.at[i].b == -e and lower_b < -m.at[i].e < lower_bound:
            lower, lower_b = i, -m.at[i].e
    if last.label == UPPER and upper >= 0:
        link[0] = Link(upper, -1, UPPER, upper_b, 0)
        return True
    if copies and last.label != LOWER and m.at[centred].sign != last.sign:
        sign = m.at[centred].sign
        if copies >= 2 and last.label == UPPER and -e < last.b:
            link[0] = Link(centred, twin, UPPER, -e, sign)
        else:
            link[0] = Link(centred, twin, MIDDLE if copies & 1 else LOWER, -e, sign)
        return True
    link[0] = Link(lower, -1, LOWER, lower_b, 0)
    return lower >= 0


cdef inline void good_step(Datum* m, Datum* dual, Trace* trace) noexcept nogil:
    cdef Link links[CAPACITY + 1]
    cdef Link* link = links
    cdef Block* block
    cdef int e_max = top_end(m)
    cdef int e = e_max, length = 0, i, j, sign, before = m.n, count = 0
    cdef bint stopped = False
    cdef int new_sign[CAPACITY]
    links[0] = Link(-1, -1, UPPER, -BELOW_ALL, 0)
    while not stopped and next_link(m, e, link, link + 1):
        link += 1
        trace.at[trace.n + 4 + length] = link.b
        length += 1
        if link.label != LOWER:
            stopped = (e == 0) or (e == HALF_STEP and link.sign <= 0)
        e -= STEP

    if stopped:
        for i in range(m.n):
            count += m.at[i].sign & 1
        sign = -1 if count & 1 else 1
        if not e_max & 1:
            sign *= -link.sign
        put(dual, GOOD, -e_max, e_max, sign)
        record(trace, length, -e_max, e_max, sign)
    else:
        put(dual, GOOD, e + STEP, e_max, 0)
        record(trace, length, e + STEP, e_max, 0)

    # The signs of the centred segments that the cuts will make, from the signs as they are now.
    for j in range(length):
        link, e = &links[j + 1], e_max - STEP * j
        new_sign[j] = link.sign if link.label != LOWER else 0
        if link.b + e == STEP and e > HALF_STEP:
            new_sign[j] = -sign_at(m, e - STEP) or 1
    for j in range(length):
        link = &links[j + 1]
        block = &m.at[link.index]
        if link.label != LOWER:
            block.e -= STEP
            if link.sign:
                block.b += STEP
        else:
            block.b += STEP
            if link.sign:  # two centred copies become one block
                block.sign = 0
                m.at[link.twin].b = -BELOW_ALL
    for j in range(length):
        block = &m.at[links[j + 1].index]
        if new_sign[j] and block.b + block.e == 0 and block.e >= 0:
            if not links[j + 1].sign:  # one block becomes two centred copies
                put(m, GOOD, block.b, block.e, new_sign[j])
            for i in range(before):
                if m.at[i].e == block.e and m.at[i].b == block.b:
                    m.at[i].sign = new_sign[j]
    drop_empty(m)
    if stopped:
        for i in range(m.n):
            m.at[i].sign = -m.at[i].sign


cdef void dual_of(const Datum* datum, int kind, Datum* dual, Trace* trace) noexcept nogil:
    cdef Datum m
    copy_datum(&m, datum)
    dual.n = trace.n = 0
    while m.n:
        if kind == GOOD:
            good_step(&m, dual, trace)
        else:
            unsigned_step(&m, kind, dual, trace)
