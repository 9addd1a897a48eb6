/** Files on a disk or objects in a bucket, behind one interface. */
@NullMarked
package org.sightline.internal.base.storage;

import org.jspecify.annotations.NullMarked;
