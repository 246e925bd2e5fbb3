"""How the cells of a shell and of an air cooler are joined."""

from math import gcd

import numpy as np
from scipy import sparse


class Path:
    """One stream's mixed volumes, numbered along its flow.

    Each of `stages` is a list of equal lines side by side, and a line is the volumes that follow one another in it. The
    lines of a stage mix in a header before the next. `of_cell` is the volume that each cell touches.
    """

    def __init__(self, stages, of_cell):
        self.stages, self.of_cell = stages, np.asarray(of_cell)
        self.size = size = sum(len(line) for stage in stages for line in stage)
        self.share, self.length, self.first, self.last = np.zeros((4, size))
        links, header = [], []
        for stage in stages:
            for line in stage:
                links += [(line[0], source, 1 / len(header)) for source in header]
                links += [(volume, volume - 1, 1) for volume in line[1:]]
                self.share[line], self.length[line] = 1 / len(stage), 1 / len(line)
                self.first[line[0]] = self.last[line[-1]] = 1
            header = [line[-1] for line in stage]
        self.outlets = header
        to, source, weight = np.reshape(links, (-1, 3)).T
        self.upstream = sparse.csr_array((weight, (to.astype(int), source.astype(int))), shape=(size, size))
        one, cells = sparse.eye_array(size), np.arange(len(self.of_cell))
        touch = sparse.csr_array((np.ones(len(cells)), (cells, self.of_cell)), shape=(len(cells), size))
        self.gather = touch.T.tocsr()
        self.rise = (one - self.upstream).tocsc()
        self.mean = (touch @ (one + self.upstream) / 2).tocsr()

    def total(self, of_cells):
        return np.bincount(self.of_cell, of_cells, self.size)


def _stages(stages, lines, volumes):
    return np.arange(stages * lines * volumes).reshape(stages, lines, volumes).tolist()


def e_shell(passes, shells, slices, enters_at_rear=False):
    """The tubes' path and the shell's. The last pass runs against the shell's stream, unless `enters_at_rear`."""
    shell, tube_pass, step = np.indices((shells, passes, slices)).reshape(3, -1)
    against = (passes - tube_pass) % 2 == (0 if enters_at_rear and passes > 1 else 1)
    slice_of_cell = (shells - 1 - shell) * slices + np.where(against, slices - 1 - step, step)
    return Path(_stages(shells * passes, 1, slices), np.arange(step.size)), Path(
        _stages(shells, 1, slices), slice_of_cell
    )


def air_cooler(rows, passes, slices):
    """The tubes' path and the air's.

    The width is cut into as many lanes as give each pass a whole number of lines. The passes take those from the
    top row down, each row from the same side. The air mixes neither between lanes nor along the tubes.
    """
    lanes = passes // gcd(rows, passes)
    lines = rows * lanes // passes
    row, lane, step = np.indices((rows, lanes, slices)).reshape(3, -1)
    place = np.where((row * lanes + lane) // lines % 2, slices - 1 - step, step)
    air_of_cell = (lane * slices + place) * rows + rows - 1 - row
    return Path(_stages(passes, lines, slices), np.arange(step.size)), Path(
        _stages(1, lanes * slices, rows), air_of_cell
    )
