# The recursion timed from inside, with no Python between two duals, for the benchmark.

from time import perf_counter


def time_duals(int kind, list supports):
    """Dualise every datum of sign + on these supports: their number, the fixed points, and the seconds."""
    cdef Levels levels
    cdef Fibre fibre
    cdef Datum m, result
    cdef Trace trace
    cdef uint32_t keys[CAPACITY]
    cdef int index, count = 0, fixed = 0
    cdef list fibres = []
    for support in supports:
        if sum([copies * (2 if x else 1) for x, copies in support]) > MAX_POINTS:
            raise OverflowError("the support is too large for the kernel")
        levels.n = 0
        for x, copies in sorted(support, reverse=True):
            levels.x[levels.n], levels.left[levels.n] = x, copies
            levels.n += 1
        fibre = Fibre()
        fibre.fill(kind, &levels)
        fibres.append(fibre)
    start = perf_counter()
    for fibre in fibres:
        for index in range(fibre.count):
            if not fibre.member(index).is_minus:
                fibre.datum(index, &m)
                dual_of(&m, kind, &result, &trace)
                sorted_keys(&result, keys)
                count += 1
                if result.n == m.n:
                    fixed += not memcmp(keys, fibre.keys.at + fibre.member(index).start, m.n * sizeof(uint32_t))
    return count, fixed, perf_counter() - start
