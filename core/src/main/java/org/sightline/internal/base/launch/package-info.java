/** Loads optional jars and modules into the running JVM when a job needs them. */
@NullMarked
package org.sightline.internal.base.launch;

import org.jspecify.annotations.NullMarked;
