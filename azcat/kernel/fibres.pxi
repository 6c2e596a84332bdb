# Every datum on a line with one support, in the order of azcat.theory.data.fibres.

# The points of a support, falling, with their multiplicities; on a self-dual line only those >= 0.
ctypedef struct Levels:
    int n
    int x[CAPACITY]
    int left[CAPACITY]

# ``place`` counts among the data with the same sign, and ``shape`` numbers the data without signs.
ctypedef struct Member:
    uint64_t fingerprint
    int start, n, is_minus, is_centred, place, shape
    # Filled in when a representation first needs them:
    int is_described, dual, derivatives, derivative_count, trace, step_count

cdef enum:
    MEMBER_INTS = 14


cdef class Fibre:
    cdef int kind, count, shapes
    cdef int size[2]
    cdef bint has_tempered
    cdef Ints keys, members, slots

    cdef inline Member* member(self, int index) noexcept:
        return <Member*>self.members.at + index

    cdef inline void datum(self, int index, Datum* m) noexcept:
        from_keys(m, self.kind, <uint32_t*>self.keys.at + self.member(index).start, self.member(index).n)

    cdef int fill(self, int kind, Levels* levels) except -1:
        cdef uint32_t chosen[CAPACITY]
        self.kind, self.keys, self.members = kind, Ints.__new__(Ints), Ints.__new__(Ints)
        self.choose(levels, 0, BELOW_ALL, chosen, 0, 0, True)
        return self.index_members()

    cdef int keep(self, const uint32_t* chosen, int n, int is_minus, bint centred) except -1:
        cdef Member* member = <Member*>self.members.reserve(MEMBER_INTS)
        cdef uint64_t fingerprint = 0
        cdef int i
        for i in range(n):
            fingerprint += scrambled(chosen[i])
        memcpy(self.keys.reserve(n), chosen, n * sizeof(uint32_t))
        member[0] = Member(fingerprint, self.keys.n, n, is_minus, centred, self.size[is_minus], -1, 0, 0, 0, 0, 0, 0)
        self.keys.n += n
        self.members.n += MEMBER_INTS
        self.size[is_minus] += 1
        self.count += 1
        self.has_tempered |= centred
        if self.keys.n > 2000000000:
            raise MemoryError
        return 0

    cdef int choose(
        self, Levels* levels, int top, int least_b, uint32_t* chosen, int n, int is_minus, bint centred
    ) except -1:
        """Take the blocks by falling end, and those with one end from longest to shortest."""
        cdef int e, b, i, length = 0, sign
        cdef int level[CAPACITY]
        cdef int cost[CAPACITY]
        while top < levels.n and not levels.left[top]:
            top, least_b = top + 1, BELOW_ALL
        if top == levels.n:
            return self.keep(chosen, n, is_minus, centred)
        e = levels.x[top]

        if self.kind == GOOD and least_b <= -e and self.use_centred(levels, top, -1):
            for sign in range(1, -2, -2):
                chosen[n] = block_key(-e, e, sign)
                if least_b < -e or chosen[n] == chosen[n - 1]:  # equal segments have equal signs
                    self.choose(levels, top, -e, chosen, n + 1, is_minus ^ (sign < 0), centred)
            self.use_centred(levels, top, 1)

        if self.kind <= BAD:
            least_b = max(least_b, -e + STEP if self.kind == GOOD else -e)
        b, i = e, top
        while b >= least_b and i < levels.n and levels.x[i] == (abs(b) if self.kind <= BAD else b):
            cost[length] = 2 if self.kind <= BAD and b == 0 else 1
            if levels.left[i] < cost[length]:
                break
            level[length] = i
            levels.left[i] -= cost[length]
            length += 1
            i += 1 if self.kind > BAD or b > HALF_STEP else 0 if b == HALF_STEP else -1
            b -= STEP
        while length:
            b += STEP
            chosen[n] = block_key(b, e, 0)
            self.choose(levels, top, b, chosen, n + 1, is_minus, centred and b + e == 0)
            length -= 1
            levels.left[level[length]] += cost[length]
        return 0

    cdef inline bint use_centred(self, Levels* levels, int top, int change) noexcept:
        """Take or give back one of each level from the top down, if they are all there."""
        cdef int i
        if levels.n - top != levels.x[top] // STEP + 1:
            return False
        for i in range(top, levels.n):
            if levels.left[i] + change < 0:
                return False
        for i in range(top, levels.n):
            levels.left[i] += change
        return True

    cdef inline int* slot_of(self, uint64_t fingerprint) noexcept:
        cdef uint64_t place = fingerprint
        cdef int* slot
        while True:
            slot = self.slots.at + (place & (self.slots.n - 1))
            if not slot[0] or self.member(slot[0] - 1).fingerprint == fingerprint:
                return slot
            place += 1

    cdef int index_members(self) except -1:
        cdef int index, room = 2
        cdef int* slot
        while room < 2 * self.count:
            room *= 2
        self.slots = Ints.__new__(Ints)
        self.slots.zeros(room)
        for index in range(self.count):
            slot = self.slot_of(self.member(index).fingerprint)
            if slot[0]:
                raise ArithmeticError("two data with one support have the same fingerprint")
            slot[0] = index + 1
        return 0

    cdef int find(self, const Datum* m) except -1:
        """The fingerprints of a support's data are checked to be distinct, so one names its datum exactly."""
        cdef uint64_t fingerprint = 0
        cdef int i
        for i in range(m.n):
            fingerprint += scrambled(block_key(m.at[i].b, m.at[i].e, m.at[i].sign))
        i = self.slot_of(fingerprint)[0]
        if not i:
            raise ArithmeticError(f"the kernel made {write_blocks(m)}, which has the wrong support")
        return i - 1

    cdef int number_shapes(self) except -1:
        """A datum with a minus sign comes after the same datum without, and takes its shape."""
        cdef Datum m
        cdef int index, i
        cdef bint has_minus
        for index in range(self.count):
            self.datum(index, &m)
            has_minus = False
            for i in range(m.n):
                has_minus |= m.at[i].sign < 0
                m.at[i].sign = abs(m.at[i].sign)
            self.member(index).shape = self.member(self.find(&m)).shape if has_minus else self.shapes
            self.shapes += not has_minus
        return 0
