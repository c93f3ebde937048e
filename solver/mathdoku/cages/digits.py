"""Sets of digits as bit masks: digit d is bit d."""

from functools import cache

from solver.bits import bits_of

Mask = int
PRIMES = (2, 3, 5, 7, 11, 13)  # every prime that a digit up to 16 can hold


def every_digit(size: int) -> Mask:
    return (2 << size) - 2


@cache
def digits_of(mask: Mask) -> tuple[int, ...]:
    return tuple(bits_of(mask))


def is_single(mask: Mask) -> bool:
    return mask.bit_count() == 1


def exponent(prime: int, number: int) -> int:
    """How many times a prime divides a positive number."""
    count = 0
    while number % prime == 0:
        number //= prime
        count += 1
    return count


def is_product_of_digits(number: int) -> bool:
    for prime in PRIMES:
        number //= prime ** exponent(prime, number)
    return number == 1
