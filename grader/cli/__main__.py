"""`python -m grader.cli` is `loadpath`."""

from grader.cli import main

if __name__ == "__main__":
    main()
