/** The server's calls to edges, indexes, webhooks and mail. None is made inside a transaction. */
package org.skep.ejb.outbound;
