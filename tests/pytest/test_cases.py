"""The classes of `unittest`."""

import asyncio
import unittest


class Fixtures(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.shared = ["class"]

    def setUp(self):
        self.events = [*self.shared, "set up"]
        self.addCleanup(lambda: self.assertEqual(self.events[-1], "torn down"))

    def tearDown(self):
        self.assertNotIn("spoilt", self.events)
        self.events.append("torn down")

    def test_order(self):
        self.assertEqual(self.events, ["class", "set up"])

    def test_failing_teardown(self):
        self.events.append("spoilt")

    def test_failing_cleanup(self):
        self.addCleanup(self.fail, "in the clean-up")

    @unittest.skipIf(True, "not here")
    def test_skip(self):
        self.fail()

    def test_skip_while_running(self):
        self.skipTest("later")

    @unittest.expectedFailure
    def test_expected_failure(self):
        self.assertTrue(0)

    @unittest.expectedFailure
    def test_unexpected_success(self):
        pass


class Assertions(unittest.TestCase):
    def test_each_can_pass_and_fail(self):
        cases = {
            "True": [(1,), (0,)],
            "False": [(0,), (1,)],
            "Equal": [(1, 1.0), ([1], (1,))],
            "NotEqual": [(1, 2), (1, 1)],
            "Is": [(None, None), ([], [])],
            "IsNot": [([], []), (None, None)],
            "IsNone": [(None,), (0,)],
            "IsNotNone": [(0,), (None,)],
            "In": [(1, [1]), (2, [1])],
            "NotIn": [(2, [1]), (1, [1])],
            "IsInstance": [(1, int), (1, str)],
            "NotIsInstance": [(1, str), (1, int)],
            "Less": [(1, 2), (2, 2)],
            "LessEqual": [(2, 2), (3, 2)],
            "Greater": [(2, 1), (2, 2)],
            "GreaterEqual": [(2, 2), (2, 3)],
            "AlmostEqual": [(0.1 + 0.2, 0.3), (0.31, 0.3)],
            "NotAlmostEqual": [(0.31, 0.3), (0.31, 0.3, 1)],
            "ListEqual": [([1], [1]), ((1,), (1,))],
            "TupleEqual": [((1,), (1,)), ((1,), (2,))],
            "DictEqual": [({1: 2}, {1: 2}), ({1: 2}, {})],
            "SetEqual": [({1}, frozenset({1})), ({1}, {1, 2})],
            "SequenceEqual": [([1], (1,)), ([1], (1, 2))],
            "MultiLineEqual": [("a", "a"), ("a", "b")],
            "CountEqual": [([1, 2, 1], [2, 1, 1]), ([1, 2, 1], [2, 1, 2])],
            "Regex": [("abc", "b."), ("abc", "c.")],
            "NotRegex": [("abc", "c."), ("abc", "b.")],
            "Raises": [(ValueError, int, "x"), (ValueError, int, "1")],
            "RaisesRegex": [(ValueError, "literal", int, "x"), (ValueError, "other", int, "x")],
        }
        for name, (right, wrong) in cases.items():
            getattr(self, "assert" + name)(*right)
            try:
                getattr(self, "assert" + name)(*wrong)
            except AssertionError:
                continue
            raise RuntimeError(name)

    def test_exception(self):
        with self.subTest(key=1), self.assertRaises(KeyError) as caught:
            {}[1]
        self.assertEqual(caught.exception.args, (1,))


class Asynchronous(unittest.IsolatedAsyncioTestCase):
    async def asyncSetUp(self):
        self.task = asyncio.create_task(asyncio.sleep(0, "done"))

    async def test_same_loop(self):
        self.assertEqual(await self.task, "done")

    async def test_failing(self):
        self.assertIsNone(await self.task)


if __name__ == "__main__":
    unittest.main()
