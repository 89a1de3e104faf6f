"""Random floats of given distributions. With a seed, each does CPython's arithmetic, to give its numbers."""

import math
from typing import Any

from _modules.random._choices import is_free
from _modules.random._opaque import monotone, power
from _primitives.macros import ASSUME, UNMODELLED, mixin

__preemptible__ = True


def _exponential(generator: Any) -> Any:
    return -monotone(math.log, 1.0 - generator.random())


def _anywhere(generator: Any, name: str, low: float, high: float) -> Any:
    """An opaque float for a distribution that takes several draws, between the least and most that they can give."""
    ASSUME(f"random.{name} may give any float between its extremes")
    return low + (high - low) * generator.random()


def _gamma_above_one(generator: Any, shape: float) -> float:
    """Cheng's rejection method GB (1977)."""
    root = math.sqrt(2.0 * shape - 1.0)
    while True:
        first = generator.random()
        if 1e-7 < first < 0.9999999:
            area = first * first * (1.0 - generator.random())
            logit = math.log(first / (1.0 - first)) / root
            candidate = shape * math.exp(logit)
            margin = shape - math.log(4.0) + (shape + root) * logit - candidate
            if margin + (1.0 + math.log(4.5)) - 4.5 * area >= 0.0 or margin >= math.log(area):
                return candidate


def _gamma_below_one(generator: Any, shape: float) -> float:
    """Ahrens and Dieter's rejection method GS (1974)."""
    span = (math.e + shape) / math.e
    while True:
        point = span * generator.random()
        candidate = point ** (1.0 / shape) if point <= 1.0 else -math.log((span - point) / shape)
        if generator.random() <= (math.exp(-candidate) if point <= 1.0 else candidate ** (shape - 1.0)):
            return candidate


def _von_mises_angle(generator: Any, kappa: float) -> float:
    """Best and Fisher's rejection method (1979)."""
    half = 0.5 / kappa
    radius = half + math.sqrt(1.0 + half * half)
    while True:
        cosine = math.cos(math.pi * generator.random())
        ratio = cosine / (radius + cosine)
        test = generator.random()
        if test < 1.0 - ratio * ratio or test <= (1.0 - ratio) * math.exp(ratio):
            angle = math.acos((1.0 / radius + cosine) / (1.0 + 1.0 / radius * cosine))
            return angle if generator.random() > 0.5 else -angle


@mixin
class Distributions:
    def uniform(self: Any, a: Any, b: Any) -> Any:
        return a + (b - a) * self.random()

    def triangular(self: Any, low: Any = 0.0, high: Any = 1.0, mode: Any = None) -> Any:
        point = self.random()
        if mode is not None and high == low:
            return low
        peak = 0.5 if mode is None else (mode - low) / (high - low)
        if point > peak:
            return high + (low - high) * monotone(math.sqrt, (1.0 - point) * (1.0 - peak))
        return low + (high - low) * monotone(math.sqrt, point * peak)

    def expovariate(self, lambd: Any) -> Any:
        return _exponential(self) / lambd

    def paretovariate(self: Any, alpha: Any) -> Any:
        return power(1.0 - self.random(), -1.0 / alpha)

    def weibullvariate(self, alpha: Any, beta: Any) -> Any:
        return alpha * power(_exponential(self), 1.0 / beta)

    def gauss(self: Any, mu: Any = 0.0, sigma: Any = 1.0) -> Any:
        """Box and Muller's transform, which gives two numbers at a time."""
        if is_free(self):
            return mu + _anywhere(self, "gauss", -8.572, 8.572) * sigma
        deviation, self.gauss_next = self.gauss_next, None
        if deviation is None:
            angle = self.random() * math.tau
            length = math.sqrt(2.0 * _exponential(self))
            deviation, self.gauss_next = math.cos(angle) * length, math.sin(angle) * length
        return mu + deviation * sigma

    def normalvariate(self: Any, mu: Any = 0.0, sigma: Any = 1.0) -> Any:
        """Kinderman and Monahan's ratio of uniforms (1977)."""
        if is_free(self):
            return mu + _anywhere(self, "normalvariate", -12.123, 12.123) * sigma
        while True:
            numerator = 4 * math.exp(-0.5) / math.sqrt(2.0) * (self.random() - 0.5)
            denominator = 1.0 - self.random()
            deviation = numerator / denominator
            if deviation * deviation / 4.0 <= -math.log(denominator):
                return mu + deviation * sigma

    def lognormvariate(self, mu: Any, sigma: Any) -> Any:
        return monotone(math.exp, self.normalvariate(mu, sigma))

    def gammavariate(self, alpha: Any, beta: Any) -> Any:
        if alpha <= 0.0 or beta <= 0.0:
            raise ValueError("gammavariate: alpha and beta must be > 0.0")
        if alpha == 1.0:
            return _exponential(self) * beta
        if is_free(self):
            UNMODELLED("random.gammavariate without a seed")
        return (_gamma_above_one(self, alpha) if alpha > 1.0 else _gamma_below_one(self, alpha)) * beta

    def betavariate(self, alpha: Any, beta: Any) -> Any:
        if alpha > 0.0 and beta > 0.0 and is_free(self):
            return _anywhere(self, "betavariate", 0.0, 1.0)
        share = self.gammavariate(alpha, 1.0)
        return share / (share + self.gammavariate(beta, 1.0)) if share else 0.0

    def vonmisesvariate(self: Any, mu: Any, kappa: Any) -> Any:
        if kappa <= 1e-6:
            return math.tau * self.random()
        if is_free(self):
            return _anywhere(self, "vonmisesvariate", 0.0, math.tau)
        return (mu + _von_mises_angle(self, kappa)) % math.tau
