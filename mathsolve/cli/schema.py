"""`mathsolve schema`: the JSON Schema of a problem file."""

import json

import click


@click.command("schema")
def command() -> None:
    """Print a JSON Schema of the problem file, with every installed kind of step.

    \b
    For completion in an editor with the YAML language server:
      mathsolve schema > mathsolve.schema.json
    and start each problem with the line
      # yaml-language-server: $schema=mathsolve.schema.json
    """
    from mathsolve.desk.schema import problem_schema

    click.echo(json.dumps(problem_schema(), indent=2))
