"""The command `spreadbench`, which is also `python -m spreadbench`."""
import os
import sys

from ._library import PROGRAM, program_environment


def main() -> None:
    """Gives this process over to the program that the package carries."""
    os.execve(PROGRAM, ["spreadbench", *sys.argv[1:]], program_environment())


if __name__ == "__main__":
    main()
