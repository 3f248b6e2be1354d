/** The elements and messages of the peer activity management protocol, ITU-T X.609.1. */
package org.skep.protocol.pamp;
