/** Certificates and keys, from the PEM files that operators have. */
package org.skep.vocabulary.tls;
