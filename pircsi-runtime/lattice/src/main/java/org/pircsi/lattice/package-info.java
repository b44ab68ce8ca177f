/**
 * A private lookup from ring-LWE. The server multiplies the database by an encrypted unit vector,
 * as in SimplePIR (Henzinger et al., 2023), and packs the sums into ring ciphertexts with two keys,
 * as in InsPIRe (Akhavan Mahdavi et al., 2025). The bytes are specified in docs/wire.md.
 */
@NullMarked
package org.pircsi.lattice;

import org.jspecify.annotations.NullMarked;
