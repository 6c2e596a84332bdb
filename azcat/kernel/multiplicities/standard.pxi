# The Jacquet module of a standard module, as in azcat.theory.multiplicities.standard.

# M(node) occurs in Jac_x with the coefficient sign * (q^low + ... + q^(low + count - 1)). ``shift`` is the s of
# `balanced_terms`.
ctypedef struct StandardTerm:
    int node, x, sign, low, count, shift


cdef inline void turn(Datum* m, int x) noexcept nogil:
    cdef int i
    for i in range(m.n):
        if m.at[i].e == x:
            m.at[i].sign = -m.at[i].sign


cdef class Standards(Enumeration):
    cdef Run standard
    cdef int x, longer, shift

    cdef inline StandardTerm standard_term(self, int i) noexcept:
        return (<StandardTerm*>self.standard_terms.at)[self.standard.start + i]

    cdef int give(self, const Datum* m, int low, int count=1, int sign=1) except -1:
        cdef StandardTerm term = StandardTerm(self.node_of(m), self.x, sign, self.longer + low, count, self.shift)
        (<StandardTerm*>append(self.standard_terms, sizeof(StandardTerm)))[0] = term
        self.standard.n += 1
        return 0

    cdef int list_terms(self, int index) except -1:
        """Make ``standard`` the terms of every Jac_x M(d)."""
        cdef Datum m
        cdef Segments segments
        cdef Counted segment
        cdef int i, j, x
        self.standard = self.node(index).standard
        if self.standard.n:
            return self.spend(20 * self.standard.n)
        self.datum(index, &m)
        list_segments(&segments, self.kind, &m)
        self.standard.start = self.standard_terms.n * sizeof(int) // sizeof(StandardTerm)
        for i in range(segments.n):
            segment = segments.at[i]
            self.x = x = segment.e
            self.longer = 0
            for j in range(segments.n):
                if segments.at[j].e == x and segments.at[j].b < segment.b:
                    self.longer += segments.at[j].copies
            self.shift = holding(&segments, x, x) - 1 + holding(&segments, x - STEP, x - STEP)
            self.shift -= (self.kind == GOOD and x == 0) or (self.kind == BAD and x == HALF_STEP)
            if segment.sign:
                self.centred_terms(&m, segment.copies, segment.sign)
            else:
                self.shortened_terms(&m, segment.b, segment.copies)
        self.node(index).standard = self.standard
        self.steps_left -= segments.n * segments.n // 4
        return self.spend(segments.n * (50 + segments.n))

    cdef int shortened_terms(self, const Datum* m, int b, int copies) except -1:
        cdef Datum smaller
        cdef int e = self.x - STEP, sign
        for sign in range(1, -2, -2):
            copy_datum(&smaller, m)
            take(&smaller, self.kind, b, self.x)
            if self.kind != GOOD or b + e or b > e:
                put(&smaller, self.kind, b, e, 0)
                return self.give(&smaller, 0, copies)
            if sign_at(m, e) != -sign:
                put(&smaller, GOOD, b, e, sign)
                put(&smaller, GOOD, b, e, sign)
                self.give(&smaller, 0, copies)
        return 0

    cdef int centred_terms(self, const Datum* m, int copies, int own) except -1:
        cdef Datum smaller
        cdef int x = self.x, sign
        if copies >= 2:
            copy_datum(&smaller, m)
            take(&smaller, GOOD, -x, x)
            take(&smaller, GOOD, -x, x)
            put(&smaller, GOOD, -x, x - STEP, 0)
            self.give(&smaller, 0, copies - 1)
            if copies >= 4 and copies % 2 == 0:
                turn(&smaller, x)
                self.give(&smaller, copies // 2 - 1)
        for sign in range(1, -2, -2):
            if x == 0 or sign == (-1 if x == HALF_STEP else -sign_at(m, x - STEP)):
                continue
            copy_datum(&smaller, m)
            take(&smaller, GOOD, -x, x)
            put(&smaller, GOOD, STEP - x, x - STEP, sign)
            if sign == own:
                self.give(&smaller, copies - 1)
            turn(&smaller, x)
            if sign == own and copies >= 3 and copies % 2:
                self.give(&smaller, copies // 2)
            elif sign != own and copies % 2 == 0:
                self.give(&smaller, copies // 2 - 1, 1, -1)
        return 0
