/** The command that audits a protocol. */
@NullMarked
package org.pircsi.cli.audit;

import org.jspecify.annotations.NullMarked;
