/** How the heap is divided among its users. */
@NullMarked
package org.sightline.internal.base.heap;

import org.jspecify.annotations.NullMarked;
