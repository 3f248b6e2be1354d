/** Ed25519 keys, and the signed statements of X.609.1 clause 8.2.6 as compact JWS. */
package org.skep.vocabulary.signing;
