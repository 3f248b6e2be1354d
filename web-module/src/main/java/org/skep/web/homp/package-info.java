/**
 * The routes for Q.4103 and its real clients. The differences between client generations are
 * handled here and nowhere else.
 */
package org.skep.web.homp;
