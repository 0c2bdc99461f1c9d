"""Decides, once for a run, what the engine will call. Nobody pays for a layer that they do not use."""

from collections.abc import Callable, Iterable
from functools import partial
from types import SimpleNamespace
from typing import Any

from attrs import evolve

from branchwork._component import overrides
from branchwork._errors import ContractError
from branchwork._facade import Facade
from branchwork._hookspecs import hookimpl
from branchwork._plain import Hooks, PlainSearch, id_set
from branchwork._plugins import Plugins
from branchwork._problem import Problem
from branchwork._strategy import Strategy
from branchwork._union import UnionSearch
from branchwork.search import Search
from branchwork.tape import Tape


def open_search(problem: Problem, strategy: Strategy, plugins: Plugins, tape: Tape) -> Search:
    parts = problem.parts()
    if parts is not None:
        return UnionSearch(tape, parts, partial(open_search, strategy=strategy, plugins=plugins, tape=tape))
    test = problem.pruning()
    watched = test is not None or bool(plugins.search_hooks)
    search = _own_search(problem, strategy, Tape(tape.nothing, tape.meter) if watched else tape)
    if search is not None and not watched:
        return search
    own = strategy if search is None else Facade(search)
    hooks = _hooks(own, strategy, plugins)
    if test is not None:
        hooks = _pruned(hooks, test, own.committed, tape.nothing)
    return PlainSearch(tape, own.root if isinstance(own, Facade) else strategy.start(problem), hooks)


def _own_search(problem: Problem, strategy: Strategy, tape: Tape) -> Search | None:
    search = strategy.search(problem, tape)
    if search is not None and not (isinstance(search, Search) and getattr(search, "tape", None) is tape):
        raise ContractError("search must give a Search that has called super().__init__(tape)")
    return search


def _hooks(own: Strategy | Facade, strategy: Strategy, plugins: Plugins) -> Hooks:
    through = _Dispatch(strategy, plugins)
    trim = through("trim", own.trim)
    extract: Callable[[Any, Any], Any]
    if isinstance(own, Facade):
        extract = partial(own.extract_nontrivial, trim=trim)
    elif overrides(own, Strategy, "extract_nontrivial"):
        extract = own.extract_nontrivial
    else:
        extract = lambda subproblem, branch: trim(branch)  # noqa: E731 - the default, but seen by plugins
    return Hooks(
        trim,
        through("choose_solution", own.choose_solution),
        through("split", own.split),
        through("extract_nontrivial", extract),
    )


class _Dispatch:
    """Routes a hook through pluggy if a plugin implements it, with the strategy's own as the last resort."""

    def __init__(self, strategy: Strategy, plugins: Plugins) -> None:
        self._strategy = strategy
        self._plugins = plugins

    def __call__(self, name: str, own: Callable[..., Any]) -> Callable[..., Any]:
        if name not in self._plugins.search_hooks:
            return own
        manager, strategy = self._plugins.manager(), self._strategy
        hook = getattr(manager.hook, name)
        # pluggy reads argument names, so it needs a plain function in front of a compiled method.
        if name == "extract_nontrivial":
            forward = hookimpl(trylast=True)(lambda subproblem, branch: own(subproblem, branch))
            manager.register(SimpleNamespace(**{name: forward}))
            return lambda subproblem, branch: hook(strategy=strategy, subproblem=subproblem, branch=branch)
        manager.register(
            SimpleNamespace(**{name: hookimpl(trylast=True)(lambda subproblem: own(subproblem))})
        )
        return lambda subproblem: hook(strategy=strategy, subproblem=subproblem)


def _pruned(
    hooks: Hooks,
    test: Callable[[tuple[int, ...]], bool],
    committed: Callable[[Any], Iterable[int]],
    element_count: int,
) -> Hooks:
    def if_viable(subproblem: Any) -> Any:
        return subproblem if subproblem is not None and test(tuple(sorted(committed(subproblem)))) else None

    def choose_solution(subproblem: Any) -> Iterable[int] | None:
        ids = hooks.choose_solution(subproblem)
        solution = None if ids is None else tuple(sorted(id_set(ids, element_count)))
        return solution if solution is not None and test(solution) else None

    return evolve(
        hooks,
        trim=lambda subproblem: if_viable(hooks.trim(subproblem)),
        choose_solution=choose_solution,
        extract_nontrivial=lambda subproblem, branch: if_viable(hooks.extract_nontrivial(subproblem, branch)),
    )
