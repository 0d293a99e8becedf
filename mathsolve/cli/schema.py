"""`mathsolve schema`: the JSON Schema of a problem file."""

import json

import click


@click.command("schema")
@click.option("--book", is_flag=True, help="That of a book file instead.")
def command(book: bool) -> None:
    """Print a JSON Schema of the problem file, with every installed kind of step.

    \b
    For completion in an editor with the YAML language server:
      mathsolve schema > mathsolve.schema.json
    and start each problem with the line
      # yaml-language-server: $schema=mathsolve.schema.json
    """
    from mathsolve.authoring.schema import book_schema, problem_schema

    click.echo(json.dumps(book_schema() if book else problem_schema(), indent=2))
