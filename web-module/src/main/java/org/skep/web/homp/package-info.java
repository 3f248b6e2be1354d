/** The door for Q.4103 and its real clients. What differs between their generations ends here. */
package org.skep.web.homp;
