"""`python -m jinshi`."""

from jinshi.cli import main

if __name__ == "__main__":
    main()
