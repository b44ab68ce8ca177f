/** A publisher's keys, and the signature that lets any mirror serve its database. */
@NullMarked
package org.pircsi.format.trust;

import org.jspecify.annotations.NullMarked;
