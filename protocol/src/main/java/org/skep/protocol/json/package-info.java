/** The one lenient reader and the writer, which turn JSON into message records and back. */
package org.skep.protocol.json;
