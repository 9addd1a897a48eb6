package org.sightline.internal.stores;

class DiskSuiteTest extends StoreSuite {
  @Override
  String newRoot() {
    return folder.resolve("root").toString();
  }
}
