/** Bounds on the requests, the slow clients and the large bodies that a node holds at once. */
package org.skep.web.overload;
