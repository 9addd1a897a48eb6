"""Checks streamed GeoPackages with SQLite and GDAL. Any failure raises an error.

    check_geopackage.py same FILE REFERENCE...    Checks each file against its reference.
    check_geopackage.py edit FILE...              Edits each file as a user would, and checks it.

Each command prints the depth and the row count of every layer's b-tree.
"""

import math
import sqlite3
import sys

from osgeo import gdal, ogr
from osgeo_utils.samples import validate_gpkg

gdal.UseExceptions()
ogr.UseExceptions()


def rows(database, query):
    return database.execute(query).fetchall()


def layers(database):
    return [name for name, in rows(database, "SELECT table_name FROM gpkg_contents")]


def depth(path, database, name):
    """Counts the pages from a table's root to its last leaf."""
    [(size,)] = rows(database, "PRAGMA page_size")
    [(page,)] = rows(database, f"SELECT rootpage FROM sqlite_master WHERE name = '{name}'")
    with open(path, "rb") as file:
        for level in range(1, 21):
            file.seek((page - 1) * size)
            header = file.read(12)
            if header[0] == 13:
                return level
            page = int.from_bytes(header[8:], "big")


def check(path):
    database = sqlite3.connect(path)
    report = rows(database, "PRAGMA integrity_check")
    assert report == [("ok",)], (path, report)
    validate_gpkg.check(path, abort_at_first_error=True)
    for name in layers(database):
        [(count,)] = rows(database, f"SELECT count(*) FROM {name}")
        # The join looks up each row by its id, and so reads the keys of the interior pages.
        found = rows(database, f"SELECT count(*) FROM {name} a JOIN {name} b ON b.fid = a.fid + 0")
        assert found == [(count,)], (path, name, found, count)
        print(f"{name} depth={depth(path, database, name)} rows={count}")
    database.close()


def by_sqlite(path):
    """Yields the schema and the rows as text, in which 1 and 1.0 differ."""
    database = sqlite3.connect(path)
    yield rows(database, "SELECT type, name, sql FROM sqlite_master ORDER BY name")
    for name, in rows(database, "SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY 1"):
        # Extents are compared apart.
        listed = "table_name, data_type, identifier, description, last_change, srs_id"
        columns = listed if name == "gpkg_contents" else "*"
        # The nodes of a spatial index depend on how it was built, but its entries do not.
        if not name.endswith(("_node", "_parent", "_rowid")):
            yield from map(repr, rows(database, f"SELECT {columns} FROM {name} ORDER BY 1"))
    database.close()


def by_gdal(path):
    source = ogr.Open(path)
    for layer in source:
        crs = layer.GetSpatialRef()
        yield layer.GetName(), layer.GetGeomType(), crs and crs.ExportToWkt()
        yield layer.GetFeatureCount()
        yield [(field.name, field.type) for field in layer.schema]
        for feature in layer:
            yield feature.GetFID(), feature.GetGeometryRef().ExportToIsoWkb(), feature.items()


def extents(path):
    database = sqlite3.connect(path)
    query = "SELECT min_x, min_y, max_x, max_y FROM gpkg_contents ORDER BY table_name"
    found = rows(database, query)
    database.close()
    return [bound for extent in found for bound in extent]


def compare(path, reference):
    # GDAL's own extents keep only 16 digits.
    for one, other in zip(extents(path), extents(reference)):
        assert one == other or math.isclose(one, other, rel_tol=2e-15), (path, one, other)
    for reader in by_sqlite, by_gdal:
        ours, theirs = list(reader(path)), list(reader(reference))
        for one, other in zip(ours, theirs):
            assert one == other, (path, one, other)
        assert len(ours) == len(theirs), path


def edit(path):
    source = ogr.Open(path, 1)
    layer = source.GetLayer(0)
    name, count = layer.GetName(), layer.GetFeatureCount()
    source.ReleaseResultSet(source.ExecuteSQL(f"SELECT CreateSpatialIndex('{name}', 'geom')"))
    source.ExecuteSQL(f'CREATE INDEX by_first ON {name} ("{layer.schema[0].name}")')
    for fid in range(count // 2, count + 1):
        layer.DeleteFeature(fid)
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkt("LINESTRING Z (-9e6 -9e6 0, -8e6 -8e6 0)"))
    layer.CreateFeature(feature)
    # The id of a deleted row is not used again.
    assert feature.GetFID() == count + 1, feature.GetFID()
    assert layer.GetFeatureCount() == count // 2
    layer.SetSpatialFilterRect(-9e6, -9e6, -8e6, -8e6)
    assert [found.GetFID() for found in layer] == [count + 1]


command, *paths = sys.argv[1:]
for position in range(0, len(paths), 2 if command == "same" else 1):
    if command == "edit":
        edit(paths[position])
    check(paths[position])
    if command == "same":
        compare(paths[position], paths[position + 1])
