"""Plans without a catalogue."""

from azcat.batch.plan import Build, Plan


def fresh_plan(bounds, multiplicities=False):
    """The plan that an empty catalogue would follow."""
    build = Build(1, bounds, 0)
    builds = (build, Build(2, bounds, 0, multiplicities=True)) if multiplicities else (build,)
    return Plan(builds[-1], builds)
