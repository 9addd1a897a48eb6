/**
 * Fresnel clearance, and the losses in free space and by diffraction, after Recommendation ITU-R
 * P.1812-6, sections 4.2 and 4.3. Its other mechanisms, such as troposcatter and ducting, are left
 * out.
 */
@NullMarked
package org.sightline.internal.kernel.radio;

import org.jspecify.annotations.NullMarked;
