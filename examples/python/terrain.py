"""Fits the 138,632 heights of the Jacksboro fault, a USGS terrain that comes with matplotlib."""

import numpy as np
from matplotlib import cbook, pyplot

import eglr

terrain = np.load(cbook.get_sample_data("jacksboro_fault_dem.npz", asfileobj=False))
heights = terrain["elevation"]
rows, columns = np.indices(heights.shape)
points = np.stack([terrain["xmin"] + columns * terrain["dx"],
                   terrain["ymin"] - rows * terrain["dy"]], axis=-1)

result = eglr.fit(points, heights, tolerance=50)
print(f"{result.space.function_count} functions, largest error {result.max_error:.1f} m")
result.space.save("terrain.lr")

figure, (left, right) = pyplot.subplots(1, 2, figsize=(11, 4), layout="constrained")
surface = result.space.evaluate(points).reshape(heights.shape)
figure.colorbar(left.imshow(surface, cmap="terrain"), ax=left, label="fitted height (m)")
figure.colorbar(result.space.plot(right, result.box_errors), ax=right, label="largest error (m)")
for panel in (left, right):
    panel.set_axis_off()
figure.savefig("terrain.png", dpi=90)
