"""The command line. A command's module is imported only when that command is run."""

import gc
from importlib import import_module

import click

from mathsolve.cli.failures import reported, use_utf8
from mathsolve.recursion import deep_recursion
from mathsolve.version import __version__

# Each command is the `command` of the module of its name. Beside it stands its line in `--help`.
COMMANDS = {
    "solve": "Write the worked solution of one problem.",
    "manual": "Write a folder or a book of problems as one document.",
    "variants": "Write a version for every student, with sheets, solutions and a key.",
    "check": "Run the self-checks and compare published answers.",
    "new": "Write a starter problem for a kind of step.",
    "examples": "List the problems of the library, or copy some.",
    "serve": "Edit problems in the browser, with the solution beside them.",
    "schema": "Print a JSON Schema of the problem file, for editors.",
}


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"mathsolve.cli.{cmd_name}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in COMMANDS and not args[0].startswith("-") and not ctx.resilient_parsing:
            from mathsolve.errors import suggestion

            is_file = args[0].lower().endswith((".yaml", ".yml"))
            remedy = f"Did you mean: mathsolve solve {args[0]}" if is_file else suggestion(args[0], COMMANDS)
            ctx.fail(f"No such command {args[0]!r}. {remedy}".strip())
        return super().resolve_command(ctx, args)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        use_utf8()
        return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        # Imports and derivations make many objects and little garbage, so collecting often is waste.
        gc.set_threshold(200_000, 50, 50)
        with reported(), deep_recursion():
            return super().invoke(ctx)


@click.group(
    "mathsolve",
    cls=_LazyGroup,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, "-V", "--version", message="mathsolve %(version)s")
def main() -> None:
    """Checked, textbook-quality worked solutions for mechanics, from a short problem file.

    Run `mathsolve COMMAND --help` for the options of a command.

    \b
    Exit status:
      0  done
      1  check found a disagreement
      2  the input cannot be read or solved
      3  an outside tool or a self-check failed
    """
