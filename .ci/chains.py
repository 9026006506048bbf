"""Prints the headers in chains, one a line, in which each header includes the one before.

A source that includes a chain in its order shows that each of its headers can be parsed alone, because what came before
is what that header includes anyway.
"""
import functools
import pathlib
import re

ROOT = pathlib.Path(__file__).resolve().parent.parent


@functools.cache
def included_by(header: str) -> frozenset[str]:
    direct = ["include/" + name for name in re.findall(r'(?m)^#include "(.*\.hpp)"', (ROOT / header).read_text())]
    return frozenset(direct).union(*map(included_by, direct))


def main() -> None:
    headers = [str(path.relative_to(ROOT)) for path in ROOT.glob("include/**/*.hpp")]
    left = sorted(headers, key=lambda header: (-len(included_by(header)), header))
    while left:
        chain = [left.pop(0)]
        while inner := [header for header in left if header in included_by(chain[-1])]:
            chain.append(inner[0])
            left.remove(inner[0])
        print(*reversed(chain))


main()
