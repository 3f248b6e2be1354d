/** The server's door for the overlay resource control protocol, X.609.2. */
package org.skep.web.orcp;
