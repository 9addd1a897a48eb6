/** From a path as the user gave it to the datasets that it means, in folders and archives. */
@NullMarked
package org.sightline.internal.source;

import org.jspecify.annotations.NullMarked;
