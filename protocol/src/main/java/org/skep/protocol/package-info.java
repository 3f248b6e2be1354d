/** What the messages of all protocols have in common. */
package org.skep.protocol;
