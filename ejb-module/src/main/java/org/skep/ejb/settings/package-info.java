/** The server's settings: typed, bounded, and read from MicroProfile Config. */
package org.skep.ejb.settings;
