"""Sets of digits as bit masks. Digit d is bit d, and negative digits follow the highest."""

from collections.abc import Iterable
from functools import cache, lru_cache

from puzzles.rules import DIGIT_RANGE, Digits
from solver.bits import bits_of

Mask = int
BIT = {digit: 1 << digit % len(DIGIT_RANGE) for digit in DIGIT_RANGE}
PRIMES = (2, 3, 5, 7, 11, 13)  # every prime that a digit up to 16 can hold


def digit_mask(digits: Iterable[int]) -> Mask:
    mask = 0
    for digit in digits:
        mask |= BIT[digit]
    return mask


def union(masks: Iterable[Mask]) -> Mask:
    either = 0
    for mask in masks:
        either |= mask
    return either


@cache
def digits_of(mask: Mask) -> Digits:
    return tuple(sorted(b if b in DIGIT_RANGE else b - len(DIGIT_RANGE) for b in bits_of(mask)))


def is_single(mask: Mask) -> bool:
    return mask.bit_count() == 1


def exponent(prime: int, number: int) -> int:
    """Return how many times a prime divides a number, which isn't 0."""
    count = 0
    while number % prime == 0:
        number //= prime
        count += 1
    return count


@lru_cache(maxsize=16)
def primes_in(digits: Digits) -> tuple[int, ...]:
    """Return the primes that divide some digit other than 0."""
    primes: list[int] = []
    for factor in range(2, max(map(abs, digits)) + 1):
        if any(d and d % factor == 0 for d in digits) and all(factor % prime for prime in primes):
            primes.append(factor)
    return tuple(primes)


def is_product_of(digits: Digits, number: int) -> bool:
    """Return whether the number isn't 0, and has no prime factor that the digits lack."""
    if not number:
        return False
    for prime in primes_in(digits):
        number //= prime ** exponent(prime, number)
    return abs(number) == 1
