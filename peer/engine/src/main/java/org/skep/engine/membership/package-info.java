/** Keeps a node's transfers listed at their servers, and asks the servers whom to admit. */
package org.skep.engine.membership;
