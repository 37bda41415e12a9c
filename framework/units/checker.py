"""Checks the units of a method's statements on every branch, without running any of them."""

from __future__ import annotations

import ast
from types import FunctionType

from greensward.errors import UnitError
from greensward.units import source, temperature
from greensward.units.expressions import ExpressionChecker
from greensward.units.functions import fail
from greensward.units.kinds import Access, ArrayKind, Kind, Number, Owner, Unusable, merge
from greensward.units.registry import ONE, Unit

Names = dict[str, Kind]
_UNASSIGNED = Unusable("has no value on one of the paths that lead here")


def check_method(owner: Owner, method: FunctionType) -> Access:
    """Check a method and all that it calls; raises `UnitError` at the first fault."""
    access = Access()
    _FunctionChecker(method, {method.__code__.co_varnames[0]: owner}, access, ()).run()
    return access


def statement_accesses(owner: Owner, method: FunctionType) -> dict[ast.stmt, Access]:
    """What each statement of a sound method touches; of a branch or a loop, what its head does."""
    found: dict[ast.stmt, Access] = {}

    class Watching(_FunctionChecker):
        def statement(self, node: ast.stmt) -> bool:
            around, self.access = self.access, found.setdefault(node, Access())
            goes_on = super().statement(node)
            self.access = around
            return goes_on

    Watching(method, {method.__code__.co_varnames[0]: owner}, Access(), ()).run()
    return found


def _meet(paths: list[Names]) -> Names:
    """The local names after several paths come together."""
    met: Names = {}
    for name in {name for path in paths for name in path}:
        met[name] = paths[0].get(name, _UNASSIGNED)
        for path in paths[1:]:
            met[name] = merge(met[name], path.get(name, _UNASSIGNED))
    return met


class _FunctionChecker(ExpressionChecker):
    """Walks one function. Statement handlers say whether execution can go on to the next statement."""

    def __init__(self, function: FunctionType, names: Names, access: Access, callers: tuple[FunctionType, ...]) -> None:
        super().__init__(function, names, access)
        self.callers = (*callers, function)
        self.results: list[Kind] = []
        self.loop_exits: list[Names] = []
        self.aliases: Names = {name: kind for name, kind in names.items() if not isinstance(kind, Number | tuple)}
        self.numbers = set(names) - set(self.aliases)

    def run(self) -> Kind:
        tree = source.definition(self.function)
        if self.block(tree.body):
            self.results.append(None)
        result = self.results[0] if self.results else None
        for other in self.results:
            result = merge(result, other)
        if isinstance(result, Unusable):
            raise self.error(tree, f"the result {result.reason}", "Return the same units on every path.")
        return result

    def follow(self, function: FunctionType, arguments: Names, call: ast.Call) -> Kind:
        if function in self.callers:
            raise self.unsupported(call, "a function that calls itself")
        self.access.calls.append(function)
        results, key = self.access.results, (function, *arguments.items())
        try:
            if key not in results:
                results[key] = _FunctionChecker(function, arguments, self.access, self.callers).run()
            return results[key]
        except UnitError as error:
            if source.is_built_in(function):
                raise self.error(call, error.cause.partition("`: ")[2].rstrip("."), error.remedy) from None
            cause = f"in `{ast.unparse(call)}`, which leads to {error.origin}, {error.cause}"
            raise UnitError(cause, self.origin(call), error.remedy) from None

    def block(self, statements: list[ast.stmt]) -> bool:
        goes_on = True
        for statement in statements:
            goes_on = self.statement(statement) and goes_on
        return goes_on

    def statement(self, node: ast.stmt) -> bool:
        match node:
            case ast.Assign(targets=targets, value=value):
                kind = self.kind(value)
                for target in targets:
                    self.assign(target, kind, node)
            case ast.AnnAssign(target=target, value=ast.expr() as value):
                self.assign(target, self.kind(value), node)
            case ast.AugAssign(target=target, op=op, value=value):
                self.assign(target, self.arithmetic(node, op, self.number(target), value), node)
            case ast.If():
                return self.branches(node)
            case ast.While(orelse=[]) | ast.For(orelse=[]):
                return self.loop(node)
            case ast.Return(value=value):
                result = None if value is None else self.kind(value)
                if not isinstance(result, Number | tuple | None):
                    raise self.unsupported(node, "a result that is not a number or a tuple of numbers")
                self.results.append(result)
                return False
            case ast.Break() | ast.Continue():
                self.loop_exits.append(dict(self.names))
                return False
            case ast.Expr(value=ast.Call() as call):
                self.kind(call)
                return source.outer_value(self.function, call.func) is not fail
            case ast.Pass() | ast.Expr(value=ast.Constant()):
                pass
            case _:
                raise self.unsupported(node)
        return True

    def branches(self, node: ast.If) -> bool:
        self.condition(node.test)
        before, open_paths = self.names, []
        for body in (node.body, node.orelse):
            self.names = dict(before)
            if self.block(body):
                open_paths.append(self.names)
        self.names = _meet(open_paths or [before])
        return bool(open_paths)

    def loop(self, node: ast.For | ast.While) -> bool:
        """Check the body until the units of the names that it carries round have settled."""
        outer_exits = self.loop_exits
        while True:
            before, self.loop_exits = dict(self.names), []
            self.loop_head(node)
            if self.block(node.body):
                self.loop_exits.append(self.names)
            after = _meet(self.loop_exits or [before])
            self.names = {name: merge(before.get(name, kind), kind) for name, kind in after.items()}
            if self.names == before:
                self.loop_exits = outer_exits
                endless = isinstance(node, ast.While) and source.fixed_number(self.function, node.test)
                return not endless or any(isinstance(item, ast.Break) for item in ast.walk(node))

    def loop_head(self, node: ast.For | ast.While) -> None:
        if isinstance(node, ast.While):
            self.condition(node.test)
        elif isinstance(node.iter, ast.Call) and source.outer_value(self.function, node.iter.func) is range:
            for bound in node.iter.args:
                self.require(bound, ONE, "the bound of a range")
            self.assign(node.target, ONE, node)
        else:
            raise self.error(node, "a for loop must run over range(...)", "Write `for i in range(len(array))`.")

    def assign(self, target: ast.expr, kind: Kind, node: ast.stmt) -> None:
        match target:
            case ast.Name(id=name) if kind is not None:
                self.names[name] = kind
                if isinstance(kind, Number | tuple):
                    self.numbers.add(name)
                else:
                    self.aliases.setdefault(name, kind)
                if name in self.aliases and (name in self.numbers or self.aliases[name] != kind):
                    raise self.error(node, f"{name} stands for an array, table or part, and for something else too")
            case ast.Tuple(elts=items) if isinstance(kind, tuple) and len(kind) == len(items):
                for item, item_kind in zip(items, kind, strict=True):
                    self.assign(item, item_kind, node)
            case ast.Attribute():
                owner, held = self.field(target)
                self.store((*owner.path, target.attr), owner.declared.get(target.attr, held), kind, node)
            case ast.Subscript() if (array := self.element(target)).field:
                self.store(array.field, array.declared, kind, node)
            case _:
                raise self.unsupported(node, "this assignment")

    def store(self, field: tuple[str, ...], declared: Kind, kind: Kind, node: ast.stmt) -> None:
        if not isinstance(declared, Unit) or not isinstance(kind, Number):
            remedy = "Fill an array element by element, in a for loop." if isinstance(declared, ArrayKind) else ""
            raise self.error(node, "only one number at a time can be assigned to a field", remedy)
        if isinstance(kind, Unit) and not kind.same(declared):
            remedy = "Mend the equation or the declared unit, or use convert(value, from_unit, to_unit)."
            raise self.error(node, f"{field[-1]} is declared in {declared}, but is given a value in {kind}", remedy)
        if isinstance(kind, Unit):
            with self.quoting(node):
                temperature.require(kind, declared, f"what is assigned to {field[-1]}")
            if declared.zero is not None:
                self.access.degrees.append((field, kind))
        self.access.writes.add(field)
