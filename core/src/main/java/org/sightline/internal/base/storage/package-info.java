/** Accesses local files and cloud storage objects through one interface. */
@NullMarked
package org.sightline.internal.base.storage;

import org.jspecify.annotations.NullMarked;
