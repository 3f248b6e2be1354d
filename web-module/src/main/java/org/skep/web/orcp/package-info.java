/** The server's routes of the overlay resource control protocol, X.609.2. */
package org.skep.web.orcp;
