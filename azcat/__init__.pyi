# Every public name, one on a line. __init__.py reads this list too.

from azcat.api.catalogue import Catalogue as Catalogue
from azcat.api.families import count as count
from azcat.api.families import representations as representations
from azcat.api.families import sample as sample
from azcat.api.graphs import graph as graph
from azcat.api.induction import induce as induce
from azcat.api.induction import reducibility as reducibility
from azcat.api.invariants import Partition as Partition
from azcat.api.orders import compare as compare
from azcat.api.packets import APacketMember as APacketMember
from azcat.api.packets import ExtendedMultisegment as ExtendedMultisegment
from azcat.api.packets import ParameterSummand as ParameterSummand
from azcat.api.packets import a_packet as a_packet
from azcat.api.packets import extended_multisegments as extended_multisegments
from azcat.api.packets import l_packet as l_packet
from azcat.api.packets import packet_size as packet_size
from azcat.api.packets import parameter_summands as parameter_summands
from azcat.api.parts import Point as Point
from azcat.api.parts import Segment as Segment
from azcat.api.parts import Summand as Summand
from azcat.api.representation import Derivative as Derivative
from azcat.api.representation import Representation as Representation
from azcat.api.representation import parse as parse
from azcat.api.results import Record as Record
from azcat.api.results import SearchResult as SearchResult
from azcat.api.sums import CompositionSeries as CompositionSeries
from azcat.api.sums import JacquetModule as JacquetModule
from azcat.api.sums import JacquetTerm as JacquetTerm
from azcat.api.sums import StandardSum as StandardSum
from azcat.api.sums import Sum as Sum
from azcat.api.traces import DerivativeTrace as DerivativeTrace
from azcat.api.traces import Move as Move
from azcat.api.traces import Trace as Trace
from azcat.api.traces import TraceStep as TraceStep
from azcat.api.unitarity import PredictedUnitarity as PredictedUnitarity
from azcat.api.unitarity import Unitarity as Unitarity
from azcat.base.build_report import BuildReport as BuildReport
from azcat.base.errors import AzcatError as AzcatError
from azcat.base.errors import InputError as InputError
from azcat.base.errors import QueryWarning as QueryWarning
from azcat.verification.report import Check as Check
from azcat.verification.report import Report as Report
from azcat.web.app import create_app as create_app

__version__: str
