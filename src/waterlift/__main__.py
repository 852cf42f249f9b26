"""`python -m waterlift`."""

from waterlift.cli.main import main

if __name__ == "__main__":
    main()
