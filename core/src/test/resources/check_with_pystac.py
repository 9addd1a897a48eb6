"""Validates STAC items and collections with PySTAC, offline, and prints a line for each object.

Arguments: the paths of items or collections. A collection's items are validated as well.
"""

import json
import os
import sys


def refuse_network(event, arguments):
    if event in ("socket.connect", "socket.getaddrinfo", "socket.gethostbyname", "socket.sendto"):
        raise RuntimeError(f"The check tried to use the network: {event} {arguments}")


def check_core(stac_object):
    """Validates the file as it is stored, since PySTAC repairs some faults when it loads one."""
    from pystac.validation import JsonSchemaSTACValidator

    with open(stac_object.get_self_href(), encoding="utf-8") as file:
        stored = json.load(file)
    JsonSchemaSTACValidator().validate_core(stored, stac_object.STAC_OBJECT_TYPE, "1.1.0")
    return stored


def check_item(item):
    from pystac.extensions.projection import ProjectionExtension

    # PySTAC does not bundle the extension's schema, so its fields are read through PySTAC's API.
    assert check_core(item)["stac_extensions"] == [ProjectionExtension.get_schema_uri()]
    assert item.ext.proj.wkt2
    for asset in item.assets.values():
        assert asset.href.startswith("./"), asset.href
        assert os.path.isfile(asset.get_absolute_href()), asset.href
        assert asset.roles and asset.media_type != "application/octet-stream", asset.href
        if "bands" in asset.extra_fields:
            projection = asset.ext.proj
            assert [type(side) for side in projection.shape] == [int, int]
            assert len(projection.transform) == 6 and len(projection.bbox) == 4
            assert projection.crs_string
    print("item", item.properties["sightline:analysis"])


def check_collection(collection):
    check_core(collection)
    items = list(collection.get_items())
    for item in items:
        assert item.get_collection().id == item.collection_id == collection.id
        assert item.get_root().get_self_href() == collection.get_self_href()
        check_item(item)
    if items:
        expected = collection.extent.from_items(items)
        assert collection.extent.spatial.bboxes == expected.spatial.bboxes
        assert collection.extent.temporal.intervals == expected.temporal.intervals
    print("collection", collection.id)


def main():
    # The hook comes before the import, so that it also covers what PySTAC does while it loads.
    sys.addaudithook(refuse_network)
    import pystac

    for path in sys.argv[1:]:
        found = pystac.read_file(path)
        (check_item if isinstance(found, pystac.Item) else check_collection)(found)


main()
