"""Random numbers. Without a seed, a search explores every result of a finite choice."""

from types import MethodType

from _modules.random._generators import Random as Random
from _modules.random._generators import SystemRandom as SystemRandom
from _primitives.macros import ENTRY, NEW, RECORD

_inst = NEW(Random)

seed = RECORD(MethodType, function=ENTRY(Random, "names", "seed"), self=_inst)
getstate = RECORD(MethodType, function=ENTRY(Random, "names", "getstate"), self=_inst)
setstate = RECORD(MethodType, function=ENTRY(Random, "names", "setstate"), self=_inst)
random = RECORD(MethodType, function=ENTRY(Random, "names", "random"), self=_inst)
getrandbits = RECORD(MethodType, function=ENTRY(Random, "names", "getrandbits"), self=_inst)
randbytes = RECORD(MethodType, function=ENTRY(Random, "names", "randbytes"), self=_inst)
randrange = RECORD(MethodType, function=ENTRY(Random, "names", "randrange"), self=_inst)
randint = RECORD(MethodType, function=ENTRY(Random, "names", "randint"), self=_inst)
choice = RECORD(MethodType, function=ENTRY(Random, "names", "choice"), self=_inst)
choices = RECORD(MethodType, function=ENTRY(Random, "names", "choices"), self=_inst)
sample = RECORD(MethodType, function=ENTRY(Random, "names", "sample"), self=_inst)
shuffle = RECORD(MethodType, function=ENTRY(Random, "names", "shuffle"), self=_inst)
uniform = RECORD(MethodType, function=ENTRY(Random, "names", "uniform"), self=_inst)
triangular = RECORD(MethodType, function=ENTRY(Random, "names", "triangular"), self=_inst)
expovariate = RECORD(MethodType, function=ENTRY(Random, "names", "expovariate"), self=_inst)
paretovariate = RECORD(MethodType, function=ENTRY(Random, "names", "paretovariate"), self=_inst)
weibullvariate = RECORD(MethodType, function=ENTRY(Random, "names", "weibullvariate"), self=_inst)
gauss = RECORD(MethodType, function=ENTRY(Random, "names", "gauss"), self=_inst)
normalvariate = RECORD(MethodType, function=ENTRY(Random, "names", "normalvariate"), self=_inst)
lognormvariate = RECORD(MethodType, function=ENTRY(Random, "names", "lognormvariate"), self=_inst)
gammavariate = RECORD(MethodType, function=ENTRY(Random, "names", "gammavariate"), self=_inst)
betavariate = RECORD(MethodType, function=ENTRY(Random, "names", "betavariate"), self=_inst)
vonmisesvariate = RECORD(MethodType, function=ENTRY(Random, "names", "vonmisesvariate"), self=_inst)
