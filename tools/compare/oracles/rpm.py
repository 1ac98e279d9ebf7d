from collections.abc import Callable
from ctypes import CDLL, c_int, c_void_p

from .serve import serve

SENSES = {"<": 2, ">": 4, "=": 8, "<=": 10, ">=": 12}
rpm = CDLL("librpmio.so.9")
rpm.rpmverParse.restype = c_void_p
rpm.rpmverCmp.argtypes = [c_void_p, c_void_p]
rpm.rpmverOverlap.argtypes = [c_void_p, c_int, c_void_p, c_int]


def version(text: str) -> int:
    if pointer := rpm.rpmverParse(text.encode()):
        return int(pointer)
    raise ValueError(text)


def requirement(text: str) -> Callable[[int], bool]:
    operator, operand = text.split(" ")
    sense, bound = SENSES[operator], version(operand)
    return lambda each: bool(rpm.rpmverOverlap(each, SENSES["="], bound, sense))


serve(version, rpm.rpmverCmp, requirement)
