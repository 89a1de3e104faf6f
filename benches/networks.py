"""Networks of small automata that scale, written out as CCS and as Promela with the same state space."""

from collections import defaultdict
from typing import NamedTuple


class Edge(NamedTuple):
    source: int
    action: str
    target: int


class Network(NamedTuple):
    """Each automaton starts in state 0. An output and an input on a private channel happen together."""

    automata: list[list[Edge]]
    private: list[str]

    def ccs(self) -> str:
        lines = []
        for number, edges in enumerate(self.automata):
            for state in sorted({0, *(edge.target for edge in edges)}):
                steps = [f"{edge.action}.P{number}_{edge.target}" for edge in edges if edge.source == state]
                lines.append(f"P{number}_{state} := {' + '.join(steps) or '0'}")
        parts = " || ".join(f"P{number}_0" for number in range(len(self.automata)))
        private = ", ".join(name + direction for name in self.private for direction in "!?")
        return "\n".join([*lines, f"({parts}) \\ {{{private}}}\n"])

    def promela(self) -> str:
        """SPIN is at its fastest with a byte for each automaton, and one `d_step` for each transition."""
        users = defaultdict(list)
        for number, edges in enumerate(self.automata):
            for edge in edges:
                users[edge.action].append((number, edge))
        groups = [[user] for action in list(users) if action[:-1] not in self.private for user in users[action]]
        groups += [[out, into] for name in self.private for out in users[name + "!"] for into in users[name + "?"]]
        lines = [f"byte at{number};" for number in range(len(self.automata))] + ["active proctype network() { do"]
        for group in groups:
            guard = " && ".join(f"at{number} == {edge.source}" for number, edge in group)
            effect = "; ".join(f"at{number} = {edge.target}" for number, edge in group)
            lines.append(f":: d_step {{ {guard} -> {effect} }}")
        return "\n".join([*lines, "od }\n"])


def ring(*actions: str) -> list[Edge]:
    return [Edge(at, action, (at + 1) % len(actions)) for at, action in enumerate(actions)]


def scheduler(cyclers: int) -> Network:
    """Milner's: each cycler starts its job in turn, and may end it before or after it has called the next."""
    automata = [[Edge(0, "c0!", 1)]]
    for i in range(cyclers):
        call = f"c{(i + 1) % cyclers}!"
        automata.append([*ring(f"c{i}?", f"a{i}!", f"b{i}!", call), Edge(2, call, 4), Edge(4, f"b{i}!", 0)])
    return Network(automata, [f"c{i}" for i in range(cyclers)])


def philosophers(seats: int) -> Network:
    """They take the fork with the lower number first."""
    automata = []
    for seat in range(seats):
        first, second = (seat, seat + 1) if seat + 1 < seats else (0, seat)
        automata.append(ring(f"take{first}!", f"take{second}!", f"eat{seat}!", f"put{first}!", f"put{second}!"))
        automata.append(ring(f"take{seat}?", f"put{seat}?"))
    return Network(automata, [f"{verb}{seat}" for verb in ("take", "put") for seat in range(seats)])


def pipeline(buffers: int) -> Network:
    """Buffers in a row, each empty or holding one of two values."""
    automata = []
    for i in range(buffers):
        automata.append([*ring(f"low{i}?", f"low{i + 1}!"), Edge(0, f"high{i}?", 2), Edge(2, f"high{i + 1}!", 0)])
    return Network(automata, [f"{value}{i}" for value in ("low", "high") for i in range(1, buffers)])
