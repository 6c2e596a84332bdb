# Deleting points, as in azcat.theory.multiplicities.deletion. A cut is named by the point on its right.

# How many segments begin at a cut, whether any ends there, and which of the shorter datum's cuts it becomes.
ctypedef struct Cut:
    int at, beginnings, has_end, image

# The cuts of a datum, rising; on a self-dual line only those right of 1/2. The shorter datum's start at ``first``.
ctypedef struct Cuts:
    int first, n
    Cut at[2 * CAPACITY]

# The cuts that become one cut of the shorter datum. If they differ, ``segments`` begin at the first.
ctypedef struct Origin:
    int left, right, segments


cdef inline Cut* cut_at(Cuts* cuts, int at) noexcept nogil:
    """It is added if it is new."""
    cdef int i = 0, j
    while i < cuts.n and cuts.at[i].at < at:
        i += 1
    if i == cuts.n or cuts.at[i].at != at:
        for j in range(cuts.n, i, -1):
            cuts.at[j] = cuts.at[j - 1]
        cuts.at[i] = Cut(at, 0, False, 0)
        cuts.n += 1
    return &cuts.at[i]


cdef void find_cuts(Cuts* cuts, int kind, const Datum* m) noexcept nogil:
    cdef int i, image = -1
    cuts.n, cuts.first = 0, STEP + (m.at[0].e & 1) if kind <= BAD else 0
    for i in range(m.n):
        cut_at(cuts, m.at[i].e + STEP).has_end = True
        if kind > BAD or m.at[i].b > HALF_STEP:
            cut_at(cuts, m.at[i].b).beginnings += 1
        elif m.at[i].b < HALF_STEP:
            cut_at(cuts, STEP - m.at[i].b).has_end = True
    for i in range(cuts.n):
        if not i or cuts.at[i - 1].has_end or cuts.at[i].beginnings:
            image += 1
        cuts.at[i].image = image


cdef inline int moved(Cuts* cuts, int kind, int at) noexcept nogil:
    if kind <= BAD and at <= HALF_STEP:
        return HALF_STEP if at == HALF_STEP else STEP - cuts.first - STEP * cut_at(cuts, STEP - at).image
    return cuts.first + STEP * cut_at(cuts, at).image


cdef class Deleting(Standards):
    # The way back from the shorter datum of ``restoring``.
    cdef Origin origins[2 * CAPACITY]
    cdef int restoring, first, origin_count

    cdef int shorter(self, int index) except -1:
        """The node after one round of deleting, which is itself if no point can be deleted. It is not open."""
        cdef Datum m, short
        cdef Cuts cuts
        cdef int i
        if self.node(index).shorter < 0:
            self.datum(index, &m)
            find_cuts(&cuts, self.kind, &m)
            short.n = 0
            for i in range(m.n):
                put(
                    &short,
                    self.kind,
                    moved(&cuts, self.kind, m.at[i].b),
                    moved(&cuts, self.kind, m.at[i].e + STEP) - STEP,
                    m.at[i].sign,
                )
            i = self.node_of(&short)
            self.node(index).shorter = i
        return self.node(index).shorter

    cdef void begin_restoring(self, int index) noexcept:
        cdef Datum m
        cdef Cuts cuts
        cdef Cut cut
        cdef int i
        self.datum(index, &m)
        find_cuts(&cuts, self.kind, &m)
        self.restoring, self.first, self.origin_count = index, cuts.first, 0
        for i in range(cuts.n):
            cut = cuts.at[i]
            if cut.image == self.origin_count:
                self.origins[cut.image] = Origin(cut.at, cut.at, cut.beginnings)
                self.origin_count += 1
            self.origins[cut.image].right = cut.at

    cdef int restored(self, int factor) except -1:
        """A node above the shorter datum, as one above ``restoring``. Codimensions are the same."""
        cdef Datum m
        cdef int begun[2 * CAPACITY]
        cdef int i, image
        cdef Block* block
        cdef Origin origin
        self.datum(factor, &m)
        memset(begun, 0, self.origin_count * sizeof(int))
        for i in range(m.n):
            block = &m.at[i]
            block.e = self.origins[(block.e + STEP - self.first) >> 1].right - STEP
            if self.kind > BAD or block.b > HALF_STEP:
                image = (block.b - self.first) >> 1
                block.b = self.origins[image].left
                begun[image] += 1
            elif block.b < HALF_STEP:
                block.b = STEP - self.origins[(STEP - block.b - self.first) >> 1].right
        for image in range(self.origin_count):
            origin = self.origins[image]
            for i in range(origin.segments - begun[image]):
                put(&m, self.kind, origin.left, origin.right - STEP, 0)
        cdef Node* own = self.node(self.restoring)
        return self.node_in(&m, own.family, own.dimension + self.node(factor).dimension - self.node(own.shorter).dimension)

    cdef int restore_factors(self, int index) except -1:
        """Give it the factors of its shorter datum, unless it has its own."""
        if self.node(index).state != UNKNOWN:
            return 0
        cdef int shorter = self.node(index).shorter, i
        if shorter < 0 or shorter == index:
            raise ArithmeticError("a smaller support was left out of the plan")
        self.restore_factors(shorter)
        cdef Run given = self.node(shorter).factors, factors = Run(0, 0)
        cdef Term term
        self.begin_restoring(index)
        for i in range(given.n):
            term = self.run(given)[i]
            self.add_term(&factors, self.restored(term.target), term.polynomial)
        self.effort += 20 * given.n
        self.node(index).factors, self.node(index).state = factors, HAS_FACTORS
        return 0
