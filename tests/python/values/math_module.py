import math

from attempts import Index, show


def roughly(function, *args):
    """The last digit depends on the platform's C library."""
    return float(f"{function(*args):.12g}")


print(math.pi, math.e, math.tau, math.inf, math.nan)
for name in """acos acosh asin asinh atan atanh cbrt cos cosh degrees erf erfc exp exp2 expm1 fabs gamma lgamma
    log log10 log1p log2 radians sin sinh sqrt tan tanh ulp""".split():
    print("#", name)
    for x in (0.5, -1, 1000, math.inf):
        show(roughly, getattr(math, name), x)
for name in "atan2 copysign fmod hypot log nextafter pow remainder isclose".split():
    for args in [(7, 2), (-8.0, 0.5), (0, -1), (math.inf, 1)]:
        show(roughly, getattr(math, name), *args)
for name in "ceil floor trunc frexp modf isfinite isinf isnan".split():
    for x in (-2.5, Index(3), math.inf, math.nan, "1"):
        show(getattr(math, name), x)
for name in "comb perm gcd lcm ldexp".split():
    for args in [(30, 12), (3, 5), (-4, 6), (0, 0), (2, 1.0)]:
        show(getattr(math, name), *args)
for n in (0, 25, -1, 2.0):
    show(math.factorial, n)
    show(math.isqrt, n)
print(math.gcd(), math.lcm(), math.lcm(2, 3, 4), math.perm(4), math.isqrt(10**40 - 1), math.floor(10**30 + 1))
print(math.fsum([0.1] * 10), math.fsum([1e100, 1, -1e100]), math.prod([2, 3], start=0.5), math.prod([]), math.gamma(6))
print(math.hypot(), math.hypot(3, 4, 12), math.dist((1, 1), [4, 5]), math.log10(10**400), math.nextafter(1, 2))
print(math.isclose(1, 1 + 1e-10), math.isclose(0, 1e-10), math.isclose(0, 1e-10, abs_tol=1e-9))
show(math.fsum, [math.inf, -math.inf])
show(math.fsum, [1e308, 1e308])
show(math.dist, (1,), (1, 2))
show(math.ldexp, 1, 5000)
show(math.isclose, 1, 1, rel_tol=-1)
