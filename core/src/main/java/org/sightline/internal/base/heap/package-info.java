/** Memory budgets for each kind of data on the heap, and a bounded cache. */
@NullMarked
package org.sightline.internal.base.heap;

import org.jspecify.annotations.NullMarked;
