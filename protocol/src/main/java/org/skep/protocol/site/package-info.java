/** The messages that show and replace the sites. */
package org.skep.protocol.site;
