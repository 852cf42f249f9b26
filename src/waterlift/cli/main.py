"""The entry point: gathers the commands, and turns bad input into one message and status 2."""

import io
import pkgutil
import sys
from importlib import import_module
from typing import Annotated

import typer

from waterlift.cli import commands
from waterlift.errors import InputError
from waterlift.files import inputs


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"waterlift {version('waterlift')}")
        raise typer.Exit


def build_app() -> typer.Typer:
    """The app with every command of the `commands` package."""
    app = typer.Typer(
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )

    @app.callback()
    def waterlift(
        version: Annotated[
            bool,
            typer.Option(
                "--version", callback=_print_version, is_eager=True, help="Show the version."
            ),
        ] = False,
    ) -> None:
        """Which pumping system gives a place its water most cheaply and surely?

        Start with `waterlift new site.toml`, then `waterlift compare site.toml`.
        """

    for module in pkgutil.iter_modules(commands.__path__):
        import_module(f"{commands.__name__}.{module.name}").register(app)
    return app


def main(arguments: list[str] | None = None) -> None:
    """Run the command line."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A legacy Windows code page has no sign for some units and names.
            stream.reconfigure(errors="replace")
    try:
        with inputs.guarded():
            build_app()(arguments, prog_name="waterlift")
    except KeyboardInterrupt:
        sys.exit(130)
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
