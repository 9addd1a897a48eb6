/** Finds the datasets that a user's path refers to, searching folders, globs and archives. */
@NullMarked
package org.sightline.internal.io.source;

import org.jspecify.annotations.NullMarked;
