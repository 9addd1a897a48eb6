/**
 * Computes Fresnel clearance, free-space loss and diffraction loss, following Recommendation ITU-R
 * P.1812-6, sections 4.2 and 4.3. The Recommendation's other mechanisms, such as troposcatter and
 * ducting, are not modelled.
 */
@NullMarked
package org.sightline.internal.kernel.radio;

import org.jspecify.annotations.NullMarked;
