"""The paper's model with its defaults in vectorised NumPy and SciPy, as a baseline.

Walls are running sums, fields are computed for the active agents alone, and only the rare messages take a Python loop.
It reads network.csv, signal.csv and delays.csv, and writes the loop's seconds and messages to result.txt.
"""
import pathlib
import time

import numpy as np
import scipy.sparse

A0, P0, EPSILON, C1, C2, KEEP, GAMMA_H = 0.01, 0.01, 0.9, 0.5, 0.5, 0.95, 0.01


class Model:
    def __init__(self) -> None:
        edges = np.loadtxt("network.csv", delimiter=",", skiprows=1)
        size = int(edges[:, :2].max()) + 1
        self.links = scipy.sparse.csr_matrix((edges[:, 2], edges[:, :2].T.astype(int)), shape=(size, size))
        self.links.eliminate_zeros()
        self.strength = self.links @ np.ones(size)
        delays = np.loadtxt("delays.csv", delimiter=",", skiprows=1)
        self.gaps = 1 + (delays[:, 0] // 5).astype(int)
        self.gap_shares = np.cumsum(delays[:, 1]) / delays[:, 1].sum()
        self.random = np.random.default_rng(1)
        self.valence, self.arousal = self.random.uniform(-1, 1, size), self.random.random(size)
        self.next = self.draw_gaps(size) - 1
        self.wall_v, self.wall_a, self.wall_weight = np.zeros((3, size))
        self.friends = np.zeros((3, size))
        self.friends_step = 0
        self.last = np.zeros(size)
        self.replies: dict[tuple[int, int], tuple[float, float, int]] = {}
        self.messages = 0

    def draw_gaps(self, count: int) -> np.ndarray:
        return self.gaps[np.searchsorted(self.gap_shares, self.random.random(count))]

    def walls(self, agents: np.ndarray | slice, now: int) -> tuple[np.ndarray, np.ndarray]:
        age = np.exp(GAMMA_H * (self.last[agents] - now))
        return self.wall_v[agents] * age, self.wall_a[agents] * age

    def step(self, now: int, drive: float) -> None:
        reset = np.flatnonzero(self.random.random(len(self.next)) < P0)
        self.valence[reset] = self.random.uniform(-1, 1, len(reset))
        self.arousal[reset] = self.random.random(len(reset))
        active = np.flatnonzero(self.next == now)
        v, a = self.valence[active], self.arousal[active]
        self.valence *= KEEP
        self.arousal *= KEEP
        own_v, own_a = self.walls(active, now)
        age = np.exp(GAMMA_H * (self.friends_step - now))
        sum_v, sum_a, product = self.friends[:, active] * age
        friends = (sum_a + v * product * age) / np.maximum(self.strength[active] + v * sum_v, 1e-300)
        self.valence[active] += own_v * (C1 + C2 * (v - v * v * v)) * (1 - np.abs(v))
        self.arousal[active] += (EPSILON * own_a + (1 - EPSILON) * friends) * (1 - a)
        self.next[active] = now + self.draw_gaps(len(active))
        writers = active[self.random.random(len(active)) < A0 * drive * self.arousal[active]]
        if len(writers) > 0:
            self.deliver([(i, *self.recipient(i, now)) for i in writers if self.strength[i] > 0], now)

    def recipient(self, i: int, now: int) -> tuple[int, float]:
        row = slice(self.links.indptr[i], self.links.indptr[i + 1])
        targets, weights = self.links.indices[row], self.links.data[row]
        wall_v, wall_a = self.walls(targets, now)
        reply, _, last = np.array([self.replies.get((j, i), (0, 0, now)) for j in targets]).T
        attention = weights * (1 + wall_v * self.valence[i])
        scores = (EPSILON * weights * reply * np.exp(GAMMA_H * (last - now)) / self.strength[i]
                  + (1 - EPSILON) * attention * wall_a / attention.sum())
        shares = np.cumsum(scores if scores.any() else weights)
        chosen = np.searchsorted(shares, self.random.random() * shares[-1])
        return targets[chosen], weights[chosen]

    def deliver(self, posts: list[tuple[int, int, float]], now: int) -> None:
        for i, j, weight in posts:
            self.wall_weight[j] = self.wall_weight[j] * np.exp(GAMMA_H * (self.last[j] - now)) + weight
            self.wall_v[j] += (self.valence[i] - self.wall_v[j]) * weight / self.wall_weight[j]
            self.wall_a[j] += (self.arousal[i] - self.wall_a[j]) * weight / self.wall_weight[j]
            self.last[j] = now
            mean, count, last = self.replies.get((i, j), (0, 0, now))
            count = count * np.exp(GAMMA_H * (last - now)) + 1
            self.replies[i, j] = (mean + (self.arousal[i] - mean) / count, count, now)
        self.messages += len(posts)
        wall_v, wall_a = self.walls(slice(None), now)
        self.friends = np.array([self.links @ values for values in (wall_v, wall_a, wall_v * wall_a)])
        self.friends_step = now


def main() -> None:
    model, signal = Model(), np.loadtxt("signal.csv")
    start = time.perf_counter()
    for now, drive in enumerate(signal):
        model.step(now, drive)
    pathlib.Path("result.txt").write_text(f"{time.perf_counter() - start} {model.messages}\n")


if __name__ == "__main__":
    main()
