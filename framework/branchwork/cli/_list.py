"""``branchwork list``."""

import click

from branchwork._run import run
from branchwork.cli._choices import Choices
from branchwork.cli._command import file_argument, output_option, plugin_command
from branchwork.cli._output import output_to, print_result


@plugin_command("problem", "strategy", "sink")
@file_argument
@click.option("--limit", type=click.IntRange(min=0), metavar="K", help="Stop after K solutions.")
@output_option
def command(choices: Choices, file: str | None, limit: int | None, output: str | None) -> None:
    """List every solution. FILE holds the graph; - is standard input.

    To see a plugin's options, name it: branchwork list --sink diff --help
    """
    sink = choices.sink()
    problem = choices.problem(file)
    strategy = choices.strategy(problem)
    with output_to(output):
        print_result(sink, run(problem, sink, strategy=strategy, limit=limit, plugins=choices.plugins))
