"""Prints, as CSV, what GDAL and GEOS alone make of each zone over a layer of a result.

Arguments: the DEM, the layer, a raster of weights on the DEM's grid, and the zones.
"""

import sys

import numpy as np
from osgeo import gdal, ogr, osr

gdal.UseExceptions()
dem = gdal.Open(sys.argv[1])
west, width, _, north, _, height = dem.GetGeoTransform()
crs = dem.GetSpatialRef()
crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)


def blank():
    raster = gdal.GetDriverByName("MEM").Create(
        "", dem.RasterXSize, dem.RasterYSize, 1, gdal.GDT_Float64)
    raster.SetGeoTransform(dem.GetGeoTransform())
    raster.SetSpatialRef(crs)
    return raster


def read(path):
    raster = blank()
    raster.GetRasterBand(1).Fill(float("nan"))
    gdal.Warp(raster, path)
    return raster.ReadAsArray()


def burnt(geometry, *options):
    source = ogr.GetDriverByName("Memory").CreateDataSource("")
    layer = source.CreateLayer("zone", crs)
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(geometry)
    layer.CreateFeature(feature)
    raster = blank()
    gdal.RasterizeLayer(raster, [1], layer, burn_values=[1], options=list(options))
    return raster.ReadAsArray()


def lengths(line):
    """Returns the length of a line in each cell, by clipping it to the cell."""
    sizes = np.zeros((dem.RasterYSize, dem.RasterXSize))
    for row, column in zip(*np.nonzero(burnt(line.Buffer(width), "ALL_TOUCHED=TRUE"))):
        x, y = west + column * width, north + row * height
        corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)]
        ring = ",".join("%.9f %.9f" % corner for corner in corners)
        cell = ogr.CreateGeometryFromWkt(f"POLYGON(({ring}))")
        sizes[row, column] = cell.Intersection(line).Length() if cell.Intersects(line) else 0
    return sizes


def sizes_of(geometry):
    if geometry.GetDimension() == 0:
        return burnt(geometry)
    if geometry.GetDimension() == 1:
        return lengths(geometry)
    cells = burnt(geometry)
    return (cells if cells.any() else burnt(geometry.PointOnSurface())) * width * -height


land = ~np.isnan(dem.ReadAsArray())
values = read(sys.argv[2])
weights = read(sys.argv[3])
seen = np.nan_to_num(values) > 0
zones = ogr.Open(sys.argv[4])
print("size,visible,mean,max,weight,visible_weight")
for zone in zones.GetLayer():
    shape = zone.GetGeometryRef()
    shape.TransformTo(crs)
    size = sizes_of(shape) * land
    valued = (size > 0) & ~np.isnan(values)
    mean = np.average(values[valued], weights=size[valued]) if valued.any() else ""
    maximum = values[valued].max() if valued.any() else ""
    amounts = weights[size > 0].sum(), weights[(size > 0) & seen].sum()
    print(size.sum(), size[seen].sum(), mean, maximum, *amounts, sep=",")
