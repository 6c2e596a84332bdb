"""The columns that pages show: those of the views, and a few that are computed."""

from azcat.base.columns import COLUMNS, TEXT, Caveat, Column

_PREDICTION = "Unitarity as a computation of signatures predicts it. This is not a theorem."
_COMPUTED = (
    COLUMNS["reason"]._replace(name="unitarity_reason"),
    Column("predicted", "unitary", bool, _PREDICTION, may_be_null=True, caveat=Caveat("prediction", _PREDICTION)),
    Column("dual_packet", "L-packet of the dual", TEXT, "The L-packet in which the dual lies."),
)
MEANINGS = COLUMNS | {column.name: column for column in _COMPUTED}
