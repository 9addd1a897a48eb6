/** Output folders: which files in them Sightline wrote, and which runs are at work in them. */
@NullMarked
package org.sightline.internal.engine.result;

import org.jspecify.annotations.NullMarked;
