/** Gives each request an id, and counts it. */
package org.skep.web.monitoring;
