/** Manages output folders: tracks which files Sightline wrote, and which runs are active there. */
@NullMarked
package org.sightline.internal.engine.result;

import org.jspecify.annotations.NullMarked;
