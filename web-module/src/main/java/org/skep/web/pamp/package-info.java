/** The routes of the peer activity management protocol, X.609.1. */
package org.skep.web.pamp;
