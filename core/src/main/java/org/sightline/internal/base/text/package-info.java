/** Decoding of text files, parsing of angles, range checks, and formatting of numbers. */
@NullMarked
package org.sightline.internal.base.text;

import org.jspecify.annotations.NullMarked;
