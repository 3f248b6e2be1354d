/** Turns a file or a folder into an overlay and an index entry. */
package org.skep.cli.publish;
