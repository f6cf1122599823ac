"""Imports a GLB or OBJ into Blender, prints what arrived as JSON, and renders it if asked.

blender --background --factory-startup --python blender_report.py -- MODEL [PICTURE]
"""

import json
import sys
from typing import Any

import bpy
import numpy
from mathutils import Vector

# The glTF importer of Debian's Blender 3.4 uses a name that NumPy has since dropped.
numpy.__dict__.setdefault("bool", bool)


def describe_material(material: Any) -> dict[str, Any]:
    nodes = material.node_tree.nodes
    inputs = next(node for node in nodes if node.type == "BSDF_PRINCIPLED").inputs
    return {
        "color": list(inputs["Base Color"].default_value)[:3],
        "alpha": inputs["Alpha"].default_value,
        "metallic": inputs["Metallic"].default_value,
        "pictures": [list(node.image.size) for node in nodes if node.type == "TEX_IMAGE"],
    }


def describe_object(item: Any) -> dict[str, Any]:
    corners = [item.matrix_world @ vertex.co for vertex in item.data.vertices]
    return {
        "low": [min(corner[axis] for corner in corners) for axis in range(3)],
        "high": [max(corner[axis] for corner in corners) for axis in range(3)],
        "triangles": len(item.data.polygons),
    }


def render(path: str) -> None:
    scene = bpy.context.scene
    bpy.ops.object.camera_add(location=(24, -22, 8))
    scene.camera = bpy.context.object
    scene.camera.rotation_euler = (Vector((6, 3, 3)) - scene.camera.location).to_track_quat("-Z", "Y").to_euler()
    bpy.ops.object.light_add(type="SUN", rotation=(0.9, 0, -0.4))
    bpy.context.object.data.energy = 4
    scene.world = bpy.data.worlds.new("sky")
    scene.world.color = (0.5, 0.6, 0.8)
    scene.render.engine, scene.cycles.samples, scene.cycles.use_denoising = "CYCLES", 12, False
    scene.render.resolution_x, scene.render.resolution_y, scene.render.filepath = 900, 560, path
    bpy.ops.render.render(write_still=True)


def main() -> None:
    model, *picture = sys.argv[sys.argv.index("--") + 1 :]
    bpy.ops.wm.read_factory_settings(use_empty=True)
    (bpy.ops.import_scene.gltf if model.endswith(".glb") else bpy.ops.wm.obj_import)(filepath=model)
    objects = {item.name: describe_object(item) for item in bpy.data.objects if item.type == "MESH"}
    materials = {material.name: describe_material(material) for material in bpy.data.materials}
    print("\nREPORT", json.dumps({"objects": objects, "materials": materials}))
    for path in picture:
        render(path)


main()
