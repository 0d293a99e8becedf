"""`python -m mathsolve`, for where the `mathsolve` command is not on the PATH."""

from mathsolve.cli import main

if __name__ == "__main__":
    main()
