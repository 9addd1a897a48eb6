/** Text as people save it, and numbers as people read them. */
@NullMarked
package org.sightline.internal.base.text;

import org.jspecify.annotations.NullMarked;
