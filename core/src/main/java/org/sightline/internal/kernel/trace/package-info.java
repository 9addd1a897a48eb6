/**
 * Follows single lines over the terrain, and gives the places where they cross the row and column
 * lines between centres. Those are the places that the exact sweep judges a sightline by.
 */
@NullMarked
package org.sightline.internal.kernel.trace;

import org.jspecify.annotations.NullMarked;
