/** The public description of one version of a database, and the difference between two versions. */
@NullMarked
package org.pircsi.format.manifest;

import org.jspecify.annotations.NullMarked;
