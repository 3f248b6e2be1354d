/** The elements and messages of the overlay content management protocol, ITU-T X.609.9. */
package org.skep.protocol.ocmp;
