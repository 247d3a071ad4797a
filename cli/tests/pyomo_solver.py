"""Real Pyomo calls cspc as an AMPL solver. Both must be installed: `python cli/tests/pyomo_solver.py`."""

import math
import time
import unittest
from typing import Any

import pyomo.environ as pyo  # type: ignore[import-untyped]
from pyomo.mpec import Complementarity, complements  # type: ignore[import-untyped]


def solve(model: Any, **options: Any) -> tuple[str, str]:
    """Loads any point into the model, and gives the termination condition and the solver's message."""
    solver = pyo.SolverFactory("cspc")
    results = solver.solve(model, options={"threads": 1, "timeout": 60} | options, symbolic_solver_labels=True)
    return str(results.solver.termination_condition), str(results.solver.message)


def plane(lower: float | None, upper: float | None, domain: Any = pyo.Reals) -> Any:
    model = pyo.ConcreteModel()
    model.x = pyo.Var(bounds=(lower, upper), domain=domain)
    model.y = pyo.Var(bounds=(lower, upper), domain=domain)
    model.rules = pyo.ConstraintList()
    return model


class Protocol(unittest.TestCase):
    def assert_point(self, model: Any, x: float, y: float, within: float) -> None:
        self.assertLessEqual(math.dist((model.x.value, model.y.value), (x, y)), within)

    def test_it_is_found(self) -> None:
        self.assertTrue(pyo.SolverFactory("cspc").available())

    def test_the_optimum_is_global(self) -> None:
        model = plane(-3, 3)
        # The start is the local minimum in the shallower well.
        model.x.value = model.y.value = 0.97
        model.well = pyo.Expression(expr=(model.x**2 - 1) ** 2)
        model.rules.add(model.y == model.x**3)
        model.rules.add(model.well <= 2)
        model.cost = pyo.Objective(expr=model.well + (model.y + 1) ** 2 / 100)
        self.assertEqual(solve(model, gap=1e-8)[0], "optimal")
        self.assert_point(model, -1, -1, 1e-3)

    def test_a_square_system(self) -> None:
        model = plane(-10, 10)
        model.rules.add(model.x**2 + model.y**2 == 1)
        model.rules.add(model.y == model.x**2)
        self.assertEqual(solve(model)[0], "optimal")
        height = (math.sqrt(5) - 1) / 2
        self.assert_point(model, math.copysign(math.sqrt(height), model.x.value), height, 1e-9)
        self.assertIn("exactly 2 solutions", solve(model, first=False)[1])

    def test_a_curve_of_solutions(self) -> None:
        model = plane(-10, 10)
        model.rules.add(pyo.exp(model.x) + model.y**2 == 2)
        self.assertEqual(solve(model)[0], "optimal")
        self.assertAlmostEqual(math.exp(model.x.value) + model.y.value**2, 2)

    def test_integers(self) -> None:
        model = plane(0, 50, pyo.Integers)
        model.extra = pyo.Var(domain=pyo.Binary)
        model.rules.add(model.x**2 + 2 * model.y**2 <= 100 + 10 * model.extra)
        model.gain = pyo.Objective(expr=model.x * model.y - model.extra, sense=pyo.maximize)
        self.assertEqual(solve(model)[0], "optimal")
        self.assertEqual((model.x.value, model.y.value, model.extra.value), (7, 5, 0))

    def test_an_infeasible_model(self) -> None:
        model = plane(None, None)
        model.rules.add(model.x**2 + model.y**2 <= 1)
        model.rules.add(model.x * model.y >= 1)
        model.cost = pyo.Objective(expr=model.x)
        self.assertEqual(solve(model)[0], "infeasible")

    def test_an_unbounded_model(self) -> None:
        model = plane(None, None)
        model.rules.add(model.y**2 <= 1)
        model.cost = pyo.Objective(expr=model.x + model.y)
        self.assertEqual(solve(model)[0], "unbounded")

    def test_a_time_limit(self) -> None:
        model = pyo.ConcreteModel()
        model.x = pyo.Var(range(30), bounds=(-50, 50))
        waves = (pyo.sin(model.x[i] * model.x[(i + 1) % 30] + i * model.x[(7 * i) % 30] ** 2) for i in range(30))
        model.cost = pyo.Objective(expr=sum(waves) + sum(pyo.cos(x) * x for x in model.x.values()))
        start = time.monotonic()
        condition, message = solve(model, timeout=0.5)
        self.assertEqual(condition, "maxIterations")
        self.assertIn("stopped (timeout)", message)
        self.assertLess(time.monotonic() - start, 30)

    def test_a_branch_is_defined_only_where_it_is_taken(self) -> None:
        model = plane(-5, 5)
        model.rules.add(pyo.Expr_if(model.x >= 1, pyo.log(model.x), model.x - 1) == -3)
        model.rules.add(model.y == model.x**2)
        self.assertEqual(solve(model)[0], "optimal")
        self.assert_point(model, -2, 4, 1e-9)

    def test_complementarity(self) -> None:
        model = plane(None, 5)
        model.pair = Complementarity(expr=complements(model.y >= 0, model.x >= 0))
        model.cost = pyo.Objective(expr=(model.x - 1) ** 2 + (model.y - 2) ** 2)
        self.assertEqual(solve(model)[0], "optimal")
        self.assert_point(model, 0, 2, 1e-2)

    def test_a_special_ordered_set(self) -> None:
        model = pyo.ConcreteModel()
        model.x = pyo.Var(range(4), bounds=(0, 1))
        model.neighbours = pyo.SOSConstraint(var=model.x, sos=2)
        model.gain = pyo.Objective(expr=4 * model.x[0] + model.x[1] + 3 * model.x[2] + 3 * model.x[3], sense=pyo.maximize)
        self.assertEqual(solve(model)[0], "optimal")
        self.assertEqual([round(x.value, 4) for x in model.x.values()], [0, 0, 1, 1])


if __name__ == "__main__":
    unittest.main()
