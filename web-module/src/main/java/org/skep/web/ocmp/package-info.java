/** The routes of the overlay content management protocol, X.609.9. */
package org.skep.web.ocmp;
