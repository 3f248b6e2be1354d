/** The routes of the overlay management protocol, X.609.5. */
package org.skep.web.omp;
