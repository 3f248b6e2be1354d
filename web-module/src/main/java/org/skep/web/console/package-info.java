/** Serves the console's files. The console itself is a client of the admin routes. */
package org.skep.web.console;
