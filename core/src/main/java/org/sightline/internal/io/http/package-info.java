/** Reads {@code http://} and {@code https://} paths. */
@NullMarked
package org.sightline.internal.io.http;

import org.jspecify.annotations.NullMarked;
