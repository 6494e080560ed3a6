"""Prints what meshio finds in a VTU file, as JSON."""

import json
import sys

import meshio  # type: ignore[import]

mesh = meshio.read(sys.argv[1])
kind, name = ("quad", "surface") if "quad" in mesh.cells_dict else ("hexahedron", "volume")
cells = mesh.cells_dict[kind]
found = {key: data[0].tolist() for key, data in mesh.cell_data.items()}
found["corners"] = mesh.points[cells].tolist()
found[name] = mesh.point_data[name][cells].tolist()
json.dump(found, sys.stdout)
