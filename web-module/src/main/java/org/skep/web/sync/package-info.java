/** The route of the batched exchange that Skep's own peers use. */
package org.skep.web.sync;
