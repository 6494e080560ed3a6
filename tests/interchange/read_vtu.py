"""Prints what meshio finds in a VTU file, as JSON."""

import json
import sys

import meshio  # type: ignore[import]

mesh = meshio.read(sys.argv[1])
quads = mesh.cells_dict["quad"]
found = {name: data[0].tolist() for name, data in mesh.cell_data.items()}
found["corners"] = mesh.points[quads].tolist()
found["surface"] = mesh.point_data["surface"][quads].tolist()
json.dump(found, sys.stdout)
