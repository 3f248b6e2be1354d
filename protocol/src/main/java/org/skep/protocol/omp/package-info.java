/** The elements and messages of the overlay management protocol, ITU-T X.609.5. */
package org.skep.protocol.omp;
